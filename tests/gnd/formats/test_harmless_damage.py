"""ISO 2709 with damage that leaves no doubt, and with damage that does."""

import io

import pytest

from authority.gnd.formats.reading import MAX_NOTICES, RecordFile
from tests.helpers import command, found, record

HEADING = "  \x1faMärchen\x1fgOper"


def iso2709(heading=HEADING, size=lambda text: len(text.encode())):
    fields = {"001": "040435822", "075": "  \x1fbs\x1f2gndgen", "150": heading, "670": "  \x1faB"}
    directory, body = "", ""
    for tag, content in fields.items():
        directory += f"{tag}{size(content) + 1:04}{size(body):05}"
        body += content + "\x1e"
    base = 25 + len(directory)
    return f"{base + size(body) + 1:05}nz  a22{base:05}nc 4500{directory}\x1e{body}\x1d".encode()


def read(data):
    file = RecordFile(io.BytesIO(data))
    return [entry.record or str(entry.problem) for entry in file], str(file.notice or "")


@pytest.mark.parametrize(
    ("data", "repair"),
    [
        (iso2709("  \x1f\x1faMärchen\x1fgOper"), "An empty subfield mark in field 150"),
        (iso2709(HEADING + "\x1f"), "An empty subfield mark in field 150"),
        (iso2709("  xy\x1faMärchen\x1fgOper"), "“xy” behind the indicators of field 150"),
        (iso2709("        \x1faMärchen\x1fgOper"), "behind the indicators of field 150"),
        (iso2709(" \x1faMärchen\x1fgOper"), "A missing indicator of field 150"),
        (iso2709("\x1faMärchen\x1fgOper\x1f"), "Further repairs in it: 1."),
        (iso2709(size=len), "count characters instead of bytes"),
    ],
)
def test_gives_the_clean_record_and_a_notice(data, repair):
    clean = iso2709()
    records, notice = read(clean + data)
    assert records == [record(clean)] * 2
    assert f"The record at byte {len(clean)} was mended" in notice
    assert repair in notice


def test_a_clean_record_gets_no_notice():
    assert read(iso2709())[1] == ""


@pytest.mark.parametrize("heading", ["  aMärchen\x1fgOper", "  Öl"])
def test_text_that_may_be_a_subfield_is_never_dropped(heading):
    assert read(iso2709(heading)) == (["Field 150 has text outside its subfields."], "")


def test_many_notices_are_counted():
    _records, notice = read(iso2709(HEADING + "\x1f") * (MAX_NOTICES + 5))
    assert (notice.count("was mended"), "Further notices: 5." in notice) == (MAX_NOTICES, True)


def test_an_import_loads_the_record_and_prints_the_notice(db, tmp_path):
    (tmp_path / "in.mrc").write_bytes(iso2709(HEADING + "\x1f"))
    result = command("import_records", tmp_path / "in.mrc")
    assert (result.status, len(found("Märchen"))) == (0, 1)
    assert "An empty subfield mark in field 150" in result.err
