"""Files as people save them, damaged files, and the limits."""

import gzip
import io
import re
import tarfile
import tracemalloc
import unicodedata
from itertools import chain, repeat

import pytest

from authority.gnd.formats import source
from authority.gnd.formats.reading import RecordFile
from authority.gnd.formats.writing import FORMATS
from tests.helpers import PLACE, SUBJECT, entries, records, written

SAMPLE = records(
    f"{SUBJECT}150 Große Märchenoper\n550 !04057542X!Stiftung$4obin$vzum Test\n797"
    f" 040435822\n\n{PLACE}151 Köln\n797 040314839"
)
LINE_FORMATS = ["pica3", "aleph", "alma", "pica-plain", "aleph-seq", "mrk"]
TEXT_FORMATS = [*LINE_FORMATS, "pica-plus", "marcxml", "pica-xml", "marc-json", "pica-json"]

SAVED_AS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "NFD": lambda text: unicodedata.normalize("NFD", text).encode(),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n\n" + text.replace("\n", "\n\n")).encode(),
    "no final newline": lambda text: text.rstrip("\n").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "two gzip members": lambda text: (
        gzip.compress(text.encode()[:99]) + gzip.compress(text.encode()[99:])
    ),
    "lower-case check digit": lambda text: text.replace("04057542X", "04057542x").encode(),
}


def read(data):
    found = entries(data)
    assert [str(entry.problem) for entry in found if entry.problem] == []
    return [entry.record for entry in found]


def outcomes(data):
    return [
        entry.record.idn if entry.record else f"{entry.place.describe()}: {entry.problem}"
        for entry in entries(data)
    ]


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize("format_name", TEXT_FORMATS)
def test_gives_the_same_as_the_clean_file(format_name, way):
    text = written(format_name, *SAMPLE)
    assert len(read(text.encode())) == 2
    assert read(SAVED_AS[way](text)) == read(text.encode())


@pytest.mark.parametrize("format_name", LINE_FORMATS)
@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace(" ", "\u00a0"),
        lambda text: re.sub(r"(\$+\w)", r"  \1 ", text),
        lambda text: text.replace("\n", " \n"),
    ],
    ids=["non-breaking spaces", "spaces around marks", "trailing spaces"],
)
def test_pasted_text_gives_the_same(format_name, change):
    text = written(format_name, *SAMPLE)
    assert read(change(text).encode()) == read(text.encode())


@pytest.mark.parametrize("between", ["\n", "\r\n"])
def test_iso_2709_may_have_line_ends_between_records(between):
    text = written("marc", *SAMPLE)
    assert read(text.replace("\x1d", "\x1d" + between).encode("utf-8-sig")) == read(text.encode())


@pytest.mark.parametrize("format_name", FORMATS)
def test_block_boundaries_do_not_matter(format_name, monkeypatch):
    data = written(format_name, *SAMPLE * 9).replace("\n", "\r\n").encode()
    expected = entries(data)
    monkeypatch.setattr(source, "BLOCK_SIZE", 7)
    monkeypatch.setattr(source, "HEAD_SIZE", 300)
    assert entries(data) == expected


def test_says_when_it_assumed_windows_1252():
    file = RecordFile(io.BytesIO(written("pica3", *SAMPLE).encode("cp1252")))
    list(file)
    assert "Windows-1252" in str(file.notice)


@pytest.mark.parametrize("encoding", ["cp850", "mac-roman"])
def test_another_code_page_is_refused_until_it_is_named(encoding):
    data = written("pica3", *SAMPLE).encode(encoding)
    assert "--encoding" in outcomes(data)[0]
    assert [entry.record for entry in entries(data, encoding=encoding)] == SAMPLE


def test_one_bad_byte_in_utf8_costs_one_record():
    data = written("pica3", *SAMPLE).encode().replace("ö".encode(), b"\xf6")
    assert outcomes(data) == [
        "040435822",
        "record 2, line 14: The byte 0xF6 after “151 K” is not valid UTF-8.",
    ]


@pytest.mark.parametrize(
    ("format_name", "old", "new", "message"),
    [
        ("marcxml", "Große", "A & B", "record 1, line 34: The XML is not well-formed"),
        ("marcxml", "</record>", "", "record 1, line 3: The record has no end tag."),
        ("marcxml", 'code="a">Große', ">Große", "A subfield of field 150 has no code."),
        ("marcxml", "Große", "<b>Große</b>", "The element <b> does not belong here."),
        ("marc", "Große", "Groß", "record 1, byte 0: The leader gives a length"),
        ("marc", "\x1fa", "xx", "has text outside its subfields"),
        ("pica-plus", "041A", "41A", "record 1, line 1: “41A” is not a PICA+ tag."),
        (
            "pica-plain",
            "041A $a",
            "041A ",
            "record 1, line 5: “041A Große Märchenoper” is not a PICA+ field.",
        ),
        (
            "pica3",
            "150 ",
            "",
            "record 1, line 5: “Große Märchenoper” does not begin with a field number.",
        ),
        ("alma", "150 $$a", "150", "is not a field number followed by $$ subfields"),
    ],
)
def test_a_broken_record_is_reported_with_its_place_and_the_rest_is_read(
    format_name, old, new, message
):
    problem, rest = outcomes(written(format_name, *SAMPLE).replace(old, new, 1).encode())
    assert message in problem
    assert rest == "040314839"


@pytest.mark.parametrize("format_name", ["marcxml", "marc", "pica-plus", "marc-json", "pica-json"])
def test_a_file_that_is_cut_off_says_so_after_its_whole_records(format_name):
    first, problem = outcomes(written(format_name, *SAMPLE).encode()[:-60])
    assert first == "040435822"
    assert re.search("cut off|length", problem)


def test_xml_that_is_cut_off_between_records_says_so():
    assert (
        "records may be missing"
        in outcomes(written("marcxml", *SAMPLE).removesuffix("</collection>\n").encode())[2]
    )


def test_a_gzip_file_that_is_cut_off_says_so():
    assert (
        "gzip file is cut off"
        in outcomes(gzip.compress(written("marc", *SAMPLE).encode())[:-6])[-1]
    )


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7\n", "PDF"),
        (b"PK\x03\x04abc", "Excel"),
        (tarfile.TarInfo("a.mrc").tobuf() + b"00026nz  a2200025n  4500\x1e\x1d", "tar file"),
        (tarfile.TarInfo("a.mrc").tobuf(tarfile.GNU_FORMAT), "tar file"),
        (b"<collection><r><c001>1</c001></r></collection>", "neither MARC nor PICA"),
        (b'{"a": 1}', "JSON"),
        (b'[["a", 1]]', "The JSON holds"),
        (b'\xef\xbb\xbf"GND number";"Preferred name"\r\n"4065105-8";"Weimar"\r\n', "CSV file"),
        (b'"Weimar" ist eine Stadt.\n', "not recognised"),
        (b"<html><body>Login</body></html>", "neither MARC nor PICA"),
        (b"Name;Nummer\nWeimar;4065105-8\n", "not recognised"),
        (b'<OAI-PMH><error code="badArgument">No such set</error></OAI-PMH>', "No such set"),
        (b"00046nz   2200037n  4500150000800000\x1e  \x1fa\xe8ol\x1e\x1d", "MARC-8"),
    ],
)
def test_a_foreign_file_is_named(data, cause):
    [problem] = outcomes(data)
    assert cause in problem


def test_reads_records_inside_sru_even_as_an_escaped_string():
    inner = re.search("<record .*?</record>", written("marcxml", SAMPLE[0]), re.DOTALL)[0]
    escaped = inner.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    prefixed = re.sub("<(/?)", r"<\1m:", inner)
    wrapped = "".join(
        f"<record><recordData>{data}</recordData></record>" for data in (inner, escaped, prefixed)
    )
    reply = (
        '<searchRetrieveResponse xmlns:m="urn:m"><!-- <record>'
        f" -->{wrapped}</searchRetrieveResponse>"
    )
    assert read(reply.encode()) == read(inner.encode()) * 3


def test_an_empty_file_has_no_records():
    assert entries(b"") == entries(b"\r\n\r\n") == entries(b"<collection/>") == []


class TestLimits:
    FIELD = '<record><datafield tag="150"><subfield code="a">{}</subfield></datafield></record>'

    def test_entities_are_never_resolved(self, tmp_path):
        secret = tmp_path / "secret"
        secret.write_text("geheim")
        declared = f'<!DOCTYPE r [<!ENTITY x SYSTEM "{secret.as_uri()}">]>' + self.FIELD.format(
            "&x;"
        )
        assert outcomes(declared.encode()) == [
            "record 1: The XML defines entities. They are never resolved."
        ]
        assert "not well-formed" in outcomes(self.FIELD.format("&x;").encode())[0]

    @pytest.mark.parametrize("depth", [40, 5000])
    def test_xml_depth(self, depth):
        assert (
            "nested deeper than 32"
            in outcomes(self.FIELD.format("<a>" * depth + "</a>" * depth).encode())[0]
        )

    @pytest.mark.parametrize("format_name", TEXT_FORMATS)
    def test_record_size(self, format_name):
        data = written(format_name, *SAMPLE).replace("Große", "x" * 2_400_000).encode()
        assert "larger than 2000000 bytes" in outcomes(data)[0]

    @pytest.mark.parametrize("text", [SUBJECT + "450 x\n" * 10_001, "041@ \x1fax\x1e" * 10_001])
    def test_field_count(self, text):
        [problem] = outcomes(text.encode())
        assert "more than 10000 fields" in problem

    def test_decompression(self):
        bomb = gzip.compress(b"002@ \x1f0Ts1\x1e" + b"x" * 60_000_000, compresslevel=6)
        assert "times its size" in outcomes(bomb)[-1]

    @pytest.mark.parametrize("format_name", FORMATS)
    def test_memory_does_not_grow_with_the_file(self, format_name):
        file_format = FORMATS[format_name]
        text = (
            written(format_name, SAMPLE[0])
            .removeprefix(file_format.start)
            .removesuffix(file_format.end)
        )
        block = (
            text.replace("Wikipedia", "Wikipedia" * (1 if format_name == "marc" else 160))
            + file_format.separator
        ).encode()
        last = text + file_format.end
        count = 4_000_000 // len(block)
        blocks = chain(
            [file_format.start.encode() + block],
            repeat(block, count - 1),
            [last.encode()],
        )
        stream = type("Stream", (), {"read": lambda self, size: next(blocks, b"")})()
        tracemalloc.start()
        pieces = sum(1 for _ in RecordFile(stream).pieces())
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert pieces == count + 1
        assert peak < 1_500_000
