"""Files inside a ZIP file."""

import gzip
import io
import random
import zipfile

import pytest

from authority.gnd.formats import archives
from authority.gnd.formats.reading import RecordFile
from authority.gnd.formats.writing import FORMATS
from tests.gnd.formats.test_files import SAMPLE, outcomes, read
from tests.helpers import command, entries, found, written

PICA3 = written("pica3", *SAMPLE).encode()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return stream.getvalue()


@pytest.mark.parametrize("format_name", FORMATS)
def test_any_format_is_read_inside(format_name):
    data = written(format_name, *SAMPLE).encode()
    assert read(zipped({"a": data, "b/c.gz": gzip.compress(data)})) == read(data) * 2


def test_each_file_has_its_own_format_and_encoding_and_others_are_named():
    files = {
        "utf8.xml": written("marcxml", *SAMPLE),
        "ordner/": "",
        "ordner/ansi.txt": PICA3.decode().encode("cp1252"),
        "README": "Bitte laden.",
        "__MACOSX/._utf8.xml": b"\0\5",
    }
    file = RecordFile(io.BytesIO(zipped(files)))
    assert [entry.record.idn for entry in file] == ["040435822", "040314839"] * 2
    assert str(file.notice) == (
        "ordner/ansi.txt: The file is not UTF-8 and was read as Windows-1252. "
        "README is in no format that can be read, and was left out."
    )


def test_a_problem_names_its_file_and_the_rest_is_read():
    found = outcomes(zipped({"a.txt": PICA3.replace(b"150 ", b""), "b.txt": PICA3}))
    assert found[0].startswith("a.txt: record 1, line 5: ")
    assert found[1:] == ["040314839", "040435822", "040314839"]


def test_comes_through_a_pipe():
    source = io.BytesIO(zipped({"a": PICA3}))
    pipe = type("Pipe", (), {"read": lambda self, size: source.read(size)})()
    assert [entry.record for entry in RecordFile(pipe)] == SAMPLE


def encrypted(data):
    flags = data.index(b"PK\x01\x02") + 8
    return data[:flags] + b"\x01" + data[flags + 1 :]


UNREADABLE = {
    "cut off": zipped({"a": PICA3})[:-30],
    "Excel": zipped({"[Content_Types].xml": "<Types/>"}),
    "no file in a format": zipped({"a.zip": zipped({"a": PICA3})}),
    "no file in": zipped({}),
    "another method": zipped({"a": PICA3}, zipfile.ZIP_BZIP2),
    "encrypted": encrypted(zipped({"a": PICA3})),
    "ZIP data is damaged": zipped({"a": PICA3}, zipfile.ZIP_STORED).replace(b"saz", b"sax"),
}


@pytest.mark.parametrize("cause", UNREADABLE)
def test_what_cannot_be_read_is_named(cause):
    [problem] = outcomes(UNREADABLE[cause])
    assert cause in problem


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_limit_of_decompression_holds_for_all_files_together(pack, monkeypatch):
    monkeypatch.setattr(archives, "FREE_EXPANSION_BYTES", 0)
    found = outcomes(zipped({f"{n}": pack(PICA3 + b"\n" * 1_000_000) for n in range(9)}))
    assert "times its size" in found[-1]
    assert 1 < len(found) < 18


def test_a_mutated_archive_gives_a_result_or_a_message():
    generator, original = random.Random(588), zipped({"ä.txt": PICA3, "b": PICA3})
    readable = 0
    for _round in range(300):
        data = bytearray(original)
        data[generator.randrange(len(data))] = generator.choice([0, 1, 8, 127, 255])
        found = entries(bytes(data))
        assert all(entry.record or str(entry.problem) for entry in found)
        readable += any(entry.record for entry in found)
    assert readable > 10


def test_is_imported(db, tmp_path):
    (tmp_path / "in.zip").write_bytes(zipped({"a.mrk": written("mrk", *SAMPLE)}))
    assert command("import_records", tmp_path / "in.zip").status == 0
    assert found("Köln") == ["Köln"]
