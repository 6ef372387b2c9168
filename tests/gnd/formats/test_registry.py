"""A format is one entry in the registry."""

import pytest

from authority.gnd import convert
from authority.gnd.formats.format import Format, Reader
from authority.gnd.formats.pieces import Piece
from authority.gnd.formats.registry import REGISTRY
from authority.gnd.record import Field, Record
from authority.models import Installation
from tests.helpers import SUBJECT, command, entries, found, page, stored, words


def write_term(record, options):
    return f"TERM {record.get('150', 'a')}\n"


def parse_term(text):
    return Record((Field("150", (("a", text.removeprefix("TERM ")),)),))


def term_pieces(file):
    lines = file.decoder.decode(b"".join(file.blocks)).splitlines()
    return (Piece(parse_term, line, number) for number, line in enumerate(lines, 1))


TERM_READER = Reader(term_pieces, lambda head: head.startswith(b"TERM "))


@pytest.fixture
def register():
    before = list(REGISTRY)
    yield lambda **parts: REGISTRY.append(Format("terms", "Term list", **parts))
    REGISTRY[:] = before


@pytest.fixture
def opera(cataloguer):
    Installation.objects.update(api_is_public=True)
    return stored(SUBJECT + "150 Oper").number


@pytest.mark.parametrize("reader", [TERM_READER, None], ids=["readable", "write-only"])
def test_pages_commands_and_the_api_write_a_registered_format(register, web, opera, reader):
    register(write=write_term, reader=reader)
    assert "Term list" in words(page(web, "/export/", id=opera))
    assert web.get("/download/", {"id": opera, "format": "terms"}).text == "TERM Oper\n"
    assert command("export_records", "--to", "terms").out == "TERM Oper\n"
    assert convert(SUBJECT + "150 Oper", to="terms").content == b"TERM Oper\n"
    assert web.get(f"/api/records/{opera}", {"format": "terms"}).text == "TERM Oper\n"


def test_a_registered_reader_gets_its_files_and_finds_the_losses(register, web, opera, tmp_path):
    register(write=write_term, reader=TERM_READER)
    (tmp_path / "terms").write_text("TERM Operette\n", "utf-16")
    assert command("import_records", tmp_path / "terms").status == 0
    assert found("Operette") == ["Operette"]
    assert "670" in page(web, "/export/", id=opera, format="terms").xpath("//td/code/text()")
    assert "Term list" in words(page(web, "/import/"))
    assert "Term list" in str(entries(b"%PDF")[0].problem)


def test_a_format_that_can_only_be_written_is_not_said_to_hold_everything(register, web, opera):
    register(write=write_term)
    report = page(web, "/export/", id=opera, format="terms").get_element_by_id("report")
    assert "everything" not in words(report)


def test_a_format_that_can_only_be_read_is_not_offered(register, web, opera):
    register(reader=TERM_READER)
    assert "Term list" not in words(page(web, "/export/", id=opera))
    assert web.get("/download/", {"id": opera, "format": "terms"}).status_code == 404


def test_a_file_is_converted_to_csv_like_to_any_format(tmp_path):
    (tmp_path / "in").write_text(f"{SUBJECT}035 gnd/4043582-9\n150 Oper\n450 Opern\n\n4000 Titel")
    result = command("convert_records", tmp_path / "in", "--to", "csv")
    assert result.out.splitlines()[1:] == [
        '"(DE-588)4043582-9";"";"Ts1";"Oper";"";"Opern";"saz";"s";"https://d-nb.info/gnd/4043582-9"'
    ]
    assert "title record" in result.err
