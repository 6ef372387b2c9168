"""Real files, compared with what the tests read from them by other means than the product's."""

import io
import re
import shutil
import subprocess
import unicodedata
from collections import Counter

import pymarc
import pytest

from authority.gnd.formats.kinds import foreign_family
from authority.gnd.tables import read_table
from tests.helpers import CORPUS, entries, lines, needs_corpus, records, written
from tests.outside import marc_fields, pica_fields, without_expansions

pytestmark = needs_corpus

SOURCES = read_table(CORPUS / "SOURCES.tsv") if CORPUS.is_dir() else []
MARC_FILES = [
    row["file"] for row in SOURCES if row["format"].startswith("MARC") and row["records"] != "0"
]
PICA_FILES = [row["file"] for row in SOURCES if row["format"] == "PICA+ normalized"]
# The list of names has no counts by type, and takes too long to read here. The benchmark loads it.
COUNTED_FILES = [
    row
    for row in SOURCES
    if row["format"].startswith(("MARC", "PICA")) and not row["file"].startswith("names/")
]
BROKEN = {
    "marc-dnb/marc21rs-dump.mrc.gz": [8],
    "pica-plus/picars-dump.dat.gz": [12],
    "pica-plus/picars-dump-old.dat.gz": [6],
}


@pytest.mark.parametrize("row", COUNTED_FILES, ids=lambda r: r["file"])
def test_reads_as_many_records_as_the_file_has(row):
    found = entries((CORPUS / row["file"]).read_bytes())
    assert [entry.place.position for entry in found if entry.problem] == BROKEN.get(row["file"], [])
    expected = Counter(
        {kind: int(count) for kind, count in re.findall(r"(\w+):(\d+)", row["record_types"])}
    )
    expected["skipped"] = expected.pop("title", 0) + expected.pop("Td", 0)
    assert (
        Counter("skipped" if e.skip_reason else "T" + e.record.type for e in found if e.record)
        == expected
    )


@pytest.mark.parametrize("name", PICA_FILES)
def test_pica_comes_back_field_for_field(name):
    source = [
        fields for fields in pica_fields((CORPUS / name).read_bytes()) if fields[0][0] != "003!"
    ]
    again = pica_fields(written("pica-plus", *records(CORPUS / name)).encode())
    assert list(map(without_expansions, again)) == list(map(without_expansions, source))


@pytest.mark.parametrize("format_name", ["pica-plain", "pica-xml"])
def test_the_other_pica_notations_hold_the_same(format_name):
    source = records(CORPUS / "pica-plus/picars-testdaten.dat.gz")
    assert records(written(format_name, *source).encode()) == source


def test_reads_the_same_records_from_each_pica_notation():
    other = CORPUS / "pica-other"
    assert records(other / "picars-ada.plain") == records(CORPUS / "pica-plus/picars-ada.dat")
    assert records(other / "picars-dump.xml") == records(other / "picars-dump.plain")


def values_in_todays_style(fields):
    """Every value under its tag, with what differs between the two styles evened out."""
    values = Counter()
    for tag, _indicators, subfields in fields:
        tag = {"692": "672", "679": "677"}.get(tag, tag)
        for code, value in subfields:
            if tag == "008" or tag == "LDR":
                value = " ".join(value.split()) if tag == "008" else value[5:7]
            if (
                code == "9"
                and (value[:2] in ("4:", "g:") or (tag == "382" and value[1] == ":"))
                and tag not in ("083", "089")
            ):
                code, value = value[0], value[2:]
            value = value.replace("http://d-nb", "https://d-nb")
            place = tag, code
            if tag == "079" and code in "bcv":
                place, value = (
                    (("042", "a"), "gnd" + value) if code == "c" else (("075", "b"), value)
                )
            elif tag == "024" and "d-nb.info" in value:
                place = "024", "0"
            elif (tag, code, value) == ("024", "2", "uri"):
                value = "gnd"
            values[(*place, value)] += 1
    return values


def is_added_by_todays_style(tag, code, value):
    if (tag, code) in (("040", "b"), ("040", "c"), ("075", "2"), ("024", "a")):
        return True
    return (
        (code == "4" and "elementset" in value)
        or (code == "0" and "d-nb.info/gnd" in value)
        or code == "w"
    )


@pytest.mark.parametrize("name", MARC_FILES)
def test_marc_comes_back_field_for_field_or_with_the_same_values(name):
    read = records(CORPUS / name)
    sources = marc_fields((CORPUS / name).read_bytes())
    for item, source, again in zip(
        read, sources, marc_fields(written("marcxml", *read).encode()), strict=False
    ):
        if foreign_family(item) or any(tag == "075" for tag, _, _ in source):
            assert again == source
        else:
            before, after = values_in_todays_style(source), values_in_todays_style(again)
            assert before - after == Counter()
            assert [value for value in after - before if not is_added_by_todays_style(*value)] == []
    assert len(read) >= 1


def test_todays_iso_2709_comes_back_byte_for_byte():
    data = (CORPUS / "marc-dnb/marc21rs-minna.mrc").read_bytes()
    assert written("marc", *records(data), decomposed=True).encode() == data


def test_pica3_converts_to_its_twins_and_back():
    pica3, twins = (
        records(CORPUS / f"pica3/gndbeispiel-{name}.txt") for name in ("pica3", "picaplus")
    )
    twin_texts = (CORPUS / "pica3/gndbeispiel-picaplus.txt").read_text().split("SET:")[1:]
    pica3_texts = (CORPUS / "pica3/gndbeispiel-pica3.txt").read_text().split("SET:")[1:]
    assert len(pica3) == len(twins) == 197
    for item, twin, twin_text, pica3_text in zip(
        pica3, twins, twin_texts, pica3_texts, strict=True
    ):
        # WinIBW does not show 001@ in PICA3.
        expected = [
            line
            for line in unicodedata.normalize("NFC", twin_text).splitlines()[1:]
            if line and line[:4] != "001@"
        ]
        expected = [re.sub(r"(?<=ƒ9\d{8})x", "X", line) for line in expected]
        assert written("pica-plus", item).replace("\x1f", "ƒ").split("\x1e")[:-1] == expected
        expected = [
            line
            for line in unicodedata.normalize("NFC", pica3_text).splitlines()
            if line[:3].isdigit()
        ]
        expected = [line.replace("x!", "X!") for line in expected]
        assert [
            line for line in lines("pica3", twin) if line[:3] not in ("001", "002", "003", "797")
        ] == expected


def pairs():
    rows = read_table(CORPUS / "PAIRS.tsv") if CORPUS.is_dir() else []
    return [
        pytest.param(row, id=f"{row['gnd_id']} {row['marc_file']} {row['pica_file']}")
        for row in rows
    ]


# Between the two dates, the title moved from the forename to a subfield of its own.
RECODED = "Lovelace, Ada King, Countess of"


def reflowed(fields):
    """An editor has wrapped the lines of one file."""
    return [
        (tag, marks, [(c, " ".join(v.split())) for c, v in subs]) for tag, marks, subs in fields
    ]


def content(field):
    """The words of a field, whatever its codes and marks: equal for a field that did not change."""
    tag, _indicators, subfields = field
    restating = ("w", "i", "e", "j") if tag[0] in "457" else ()
    text = " ".join(v for code, v in subfields if code not in restating and "d-nb.info" not in v)
    return tag, tuple(re.findall(r"\w+", text))


@pytest.mark.parametrize("pair", pairs())
def test_pica_converts_to_the_marc_that_dnb_made_of_it(pair):
    [ours] = [item for item in records(CORPUS / pair["pica_file"]) if item.gnd_id == pair["gnd_id"]]
    [theirs] = [
        item for item in records(CORPUS / pair["marc_file"]) if item.gnd_id == pair["gnd_id"]
    ]
    # Written by us, the older style becomes today's; the test above shows that no value changes.
    [converted], [expected] = (
        marc_fields(written("marcxml", item).encode()) for item in (ours, theirs)
    )
    converted, expected = reflowed(converted), reflowed(expected)
    if pair["same_version"] == "yes":
        assert converted == expected
    unchanged = {content(field) for field in expected} & {content(field) for field in converted}
    assert len(unchanged) >= 6
    if "k10plus" not in pair["marc_file"]:  # K10plus has indicators and an 008 of its own.
        differing = [
            field for field in converted if content(field) in unchanged and field not in expected
        ]
        assert [field for field in differing if field[2][0][1] != RECODED] == []


@pytest.fixture(scope="module")
def our_marc():
    names = [
        "marc-dnb/marc21rs-dump.mrc.gz",
        "marc-other/k10plus-ixtheo.mrc",
        "pica-plus/picars-testdaten.dat.gz",
        "pica3/gndbeispiel-pica3.txt",
    ]
    return [item for name in names for item in records(CORPUS / name) if not foreign_family(item)]


def test_pymarc_reads_our_marc(our_marc):
    read = list(
        pymarc.MARCReader(io.BytesIO(written("marc", *our_marc).encode()), utf8_handling="strict")
    )
    assert len(read) == len(our_marc) == 992
    assert all(item and item.leader[6] == "z" for item in read)


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz-marcdump is not installed")
@pytest.mark.parametrize("format_name", ["marc", "marcxml"])
def test_yaz_reads_our_marc_without_a_warning(our_marc, format_name, tmp_path):
    path = tmp_path / "records"
    path.write_bytes(written(format_name, *our_marc).encode())
    result = subprocess.run(
        ["yaz-marcdump", "-i", format_name, path], capture_output=True, text=True, check=True
    )
    assert result.stderr == ""
    assert [line for line in result.stdout.splitlines() if line.startswith(("(", "<!--"))] == []
    assert result.stdout.count("\n008 ") == len(our_marc)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("damaged/hbz-garbled-aleph.seq", "Aleph's sequential export"),
        ("sru/authorities-diagnostic-lowercased.xml", "Unsupported index"),
        ("concordances/stw-gnd.csv", "not recognised"),
    ],
)
def test_a_foreign_file_gets_one_message_that_names_the_cause(name, cause):
    [entry] = entries((CORPUS / name).read_bytes())
    assert cause in str(entry.problem)
