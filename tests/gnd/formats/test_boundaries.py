"""Where records begin and end in the files that people put together."""

import cProfile
import gzip
import io

import pytest

from authority.gnd.formats.lines import text_lines
from authority.gnd.formats.reading import RecordFile
from authority.gnd.formats.writing import FORMATS
from authority.gnd.record import Field
from tests.gnd.formats.test_files import LINE_FORMATS, SAMPLE, outcomes, read
from tests.helpers import SUBJECT, entries, record, written


def notice_of(text):
    file = RecordFile(io.BytesIO(text.encode()))
    list(file)
    return str(file.notice or "")


def headings(text):
    return [item.values("150", "a") for item in read(text.encode())]


@pytest.mark.parametrize("format_name", LINE_FORMATS)
@pytest.mark.parametrize(
    "between", ["\n", "\n-----\n", "\n\f", "\n\nDatensatz 2\n", "\n\nSeite 2\n\n"]
)
def test_records_need_no_blank_line_between_them(format_name, between):
    texts = [written(format_name, item).rstrip("\n") for item in SAMPLE * 2]
    assert read(between.join(texts).encode()) == read("\n\n".join(texts).encode())
    assert len(read(between.join(texts).encode())) == 4


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("150 A\n450 a\n150 B\n150 C", [["A"], ["B"], ["C"]]),
        ("150 A\n005 Ts1\n150 B\n005 Ts1", [["A"], ["B"]]),
        ("008 saz\n150 A\n008 saz\n150 B", [["A"], ["B"]]),
        ("005 Ts1\n150 A\n001 1250:01-07-88\n005 Ts1\n150 B", [["A"], ["B"]]),
        ("005 Ts1\n010 zu\n797 040435822\n005 Ts1\n150 B", [[], ["B"]]),
        # One record with a field too many is for the rules to report.
        (SUBJECT + "150 A\n450 a\n150 B", [["A", "B"]]),
        (SUBJECT + "150 A\n005 Ts3", [["A"]]),
    ],
)
def test_a_record_begins_where_the_lines_start_over(text, expected):
    assert headings(text) == expected


def test_fields_behind_a_blank_line_stay_with_their_record():
    first, second = read(b"005 Ts1\n150 A\n\n450 a\n005 Ts3\n150 B")
    assert (first.get("450", "a"), second.level) == ("a", "3")


def test_titles_need_no_blank_line_either():
    assert len(read(b"0500 Aa\n1100 2020\n1500 ger\n4000 Eins\n0500 Aa\n4000 Zwei")) == 2


@pytest.mark.parametrize("format_name", LINE_FORMATS)
@pytest.mark.parametrize("line_end", ["\v", "\u2028", "\u2029", "\x85"])
def test_word_processors_end_lines_in_their_own_ways(format_name, line_end):
    text = written(format_name, *SAMPLE)
    changed = text.rstrip("\n").replace("\n", line_end)
    assert entries(changed.encode()) == entries(text.encode())
    assert text_lines(changed) == text_lines(text)


@pytest.mark.parametrize("format_name", LINE_FORMATS)
def test_such_a_character_inside_a_value_ends_no_line(format_name):
    item = record(SUBJECT + "150 Oper").plus(Field("680", (("a", "a\x85b\u2028450 $$a c"),)))
    [returned] = read(written(format_name, item).encode())
    assert returned.get("680", "a") == "a\x85b 450 $$a c"


@pytest.mark.parametrize("format_name", [*LINE_FORMATS, "pica-plus"])
@pytest.mark.parametrize("title", ["Neue Sätze\n", "21.12.2026, Liste\nFrau M.\n\n", "[Entwurf]\n"])
def test_a_title_above_the_records_is_left_out_with_a_notice(format_name, title):
    text = written(format_name, *SAMPLE)
    assert read((title + text).encode()) == read(text.encode())
    assert title[:9] in notice_of(title + text)
    assert notice_of(text) == ""


def test_a_title_may_begin_with_a_year_and_a_list_may_have_a_footer():
    text = written("pica3", *SAMPLE)
    framed = f"2024 Neuansetzungen\n{text}\nSumme: 2\n"
    assert read(framed.encode()) == SAMPLE
    assert "line 1 " in notice_of(framed)
    assert "Summe: 2" in notice_of(framed)


@pytest.mark.parametrize(
    "text",
    [
        "05 Ts1\n008 saz\n150 Oper",
        SUBJECT + "150 Oper\n680 Ein langer\nText",
        "005 Ts1\n\n150 Oper\n\n680 Ein langer\n\nText\n\n005 Ts1\n\n150 Lied",
    ],
)
def test_what_may_be_part_of_a_record_is_never_left_out(text):
    assert "does not begin with a field number" in outcomes(text.encode())[0]


@pytest.mark.parametrize("format_name", ["pica3", "pica-plus", "marc"])
@pytest.mark.parametrize("blank", [b"\n", b" \r\n"])
def test_blank_lines_cost_no_work_one_by_one(format_name, blank):
    text = (written(format_name, SAMPLE[0]) + FORMATS[format_name].separator).encode()
    data = gzip.compress(text + blank * 2_000_000 + text, compresslevel=1)
    with cProfile.Profile() as profile:
        first, second = entries(data)
    assert first.record == second.record
    assert format_name == "marc" or second.place.line > 2_000_000
    assert sum(entry.callcount for entry in profile.getstats()) < 600_000


def test_endless_lines_that_make_no_record_end_the_file():
    first, problem = outcomes(written("pica3", SAMPLE[0]).encode() + b"#\n" * 200_000)
    assert (first, "rest of the file was not read" in problem) == ("040435822", True)


@pytest.mark.parametrize("format_name", ["marc-json", "pica-json"])
@pytest.mark.parametrize("above", ["Neue Sätze\n\n", "// Export\n", "```json\n"])
def test_json_may_have_a_line_above_it(format_name, above):
    text = written(format_name, *SAMPLE)
    assert read((above + text).encode()) == read(text.encode())
    assert above.strip() in notice_of(above + text)
