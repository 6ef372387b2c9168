"""The dumps, against a local server."""

import gzip
import hashlib

import pytest
from django.core.management import CommandError

from authority.dnb.dumps import download
from authority.lookup.records.numbers import find_record, winner
from authority.models import AuthorityRecord, HarvestMark
from tests.helpers import CORPUS, PERSON, SUBJECT, command, imported, needs_corpus, records, written
from tests.replay import oai_reply

pytestmark = pytest.mark.django_db

OPER = SUBJECT + "002 1250:01-12-25 10:00:00.000\n150 Oper\n797 040435822\n"
ROMAN = SUBJECT + "002 1250:20-12-25 10:00:00.000\n150 Roman\n797 040504794\n"
LIST = "001_Pruefsumme_Checksum.txt"
SUBJECTS = "authorities-gnd-sachbegriff_dnbmarc.mrc.gz"
REDIRECTS = "authorities-gnd_umlenk_loesch.mrc.gz"


def packed(*texts, format_name="marc"):
    return gzip.compress(written(format_name, *records("\n\n".join(texts))).encode())


DUMP = packed(OPER, ROMAN)


@pytest.fixture(autouse=True)
def downloads(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    return tmp_path / "downloads"


def offer(dnb, files, listed=None):
    """Serves the files, and a list with the checksums of `listed`."""
    lines = [f"{hashlib.sha256(data).hexdigest()}  {name}" for name, data in (listed or {}).items()]
    served = files | ({LIST: "\r\n".join(lines).encode()} if listed else {})
    dnb.answer = lambda request: served.get(request["path"][1:], (404, {}, b""))


def created():
    return command("download_gnd", "s", "--json").json_lines[0]["created"]


def test_loads_a_dump_and_then_the_changes_since_its_newest_record(dnb, downloads):
    offer(dnb, {SUBJECTS: DUMP}, listed={SUBJECTS: DUMP})
    assert (created(), list(downloads.iterdir())) == (2, [])
    dnb.requests.clear()
    newer = OPER.replace("01-12-25", "01-01-26") + "450 Musikdrama"
    dnb.answer = lambda request: oai_reply(newer, date="2025-12-14T12:00:00Z")
    assert command("update_gnd", "--json").json_lines[0]["updated"] == 1
    assert [(r["set"], r["from"], r["until"]) for r in dnb.requests[1:]] == [
        ("authorities:sachbegriff", "2025-12-12T23:55:00Z", "2025-12-14T00:00:00Z"),
        ("authorities:sachbegriff", "2025-12-13T23:55:00Z", "2025-12-14T12:00:00Z"),
    ]


@pytest.mark.parametrize("is_served_with_date", [True, False])
def test_takes_the_newest_of_the_dated_files_in_the_list(dnb, is_served_with_date):
    old, new = (SUBJECTS.replace(".mrc", f"_{day}.mrc") for day in ("20250213", "20251013"))
    offer(dnb, {new if is_served_with_date else SUBJECTS: DUMP}, listed={new: DUMP, old: b"old"})
    result = command("download_gnd", "s")
    assert ("2 created" in result.out, "no checksum" in result.err) == (True, False)


def test_a_mirror_with_only_the_xml_loads_and_is_told_what_it_lacks(dnb):
    offer(dnb, {SUBJECTS.replace(".gz", ".xml.gz"): packed(OPER, format_name="marcxml")})
    result = command("download_gnd", "s")
    assert (result.status, find_record("040435822").heading) == (0, "Oper")
    assert "lists no checksum" in result.err
    assert "no dump authorities-gnd_umlenk_loesch" in result.err


CUT_BEFORE_PACKING = gzip.compress(gzip.decompress(DUMP)[:-20])


@pytest.mark.parametrize(
    ("content", "listed", "message"),
    [
        (packed(OPER), DUMP, "does not match DNB's checksum"),
        (DUMP[:-9], None, "cut off"),
        (CUT_BEFORE_PACKING, CUT_BEFORE_PACKING, "cut off"),
        (b"<html>Wartung</html>", None, "cut off or damaged"),
        (b"", None, "cut off"),
    ],
    ids=["checksum", "gzip", "record", "page", "empty"],
)
def test_a_damaged_dump_is_not_loaded_marked_or_kept(dnb, downloads, content, listed, message):
    offer(dnb, {SUBJECTS: content}, listed and {SUBJECTS: listed})
    with pytest.raises(CommandError, match=message):
        command("download_gnd", "s")
    assert not AuthorityRecord.objects.exists()
    assert not HarvestMark.objects.exists()
    assert list(downloads.iterdir()) == []


def test_a_file_from_an_earlier_run_is_used_only_if_it_is_still_right(dnb, downloads):
    offer(dnb, {SUBJECTS: packed(OPER)})
    download("s", downloads, lambda size, total: None)
    offer(dnb, {}, listed={SUBJECTS: (downloads / SUBJECTS).read_bytes()})
    assert download("s", downloads, lambda size, total: None) == downloads / SUBJECTS
    offer(dnb, {SUBJECTS: DUMP}, listed={SUBJECTS: DUMP})
    assert created() == 2


@pytest.mark.parametrize("rest", [(206, {}, DUMP[100:]), DUMP], ids=["same dump", "newer dump"])
def test_a_broken_download_loads_nothing_and_goes_on_where_it_was(dnb, rest):
    headers = {"Content-Length": len(DUMP), "Last-Modified": "Mon, 22 Dec 2025 10:00:00 GMT"}
    offer(dnb, {SUBJECTS: (200, headers, DUMP[:100])}, listed={SUBJECTS: DUMP})
    with pytest.raises(CommandError, match="broke off"):
        command("download_gnd", "s")
    assert not AuthorityRecord.objects.exists()
    offer(dnb, {SUBJECTS: rest}, listed={SUBJECTS: DUMP})
    assert created() == 2
    [resumed] = [request for request in dnb.requests if "Range" in request]
    assert (resumed["Range"], resumed["If-Range"]) == ("bytes=100-", headers["Last-Modified"])


def test_a_folder_that_cannot_be_written_is_named(dnb, downloads):
    downloads.write_text("a file in its place")
    with pytest.raises(CommandError, match=r"cannot be stored in .*downloads"):
        command("download_gnd", "s")


def test_applies_the_redirects_of_the_chosen_types_and_of_stored_records(dnb):
    imported(PERSON + "100 Goethe, Johann\n797 118540238")
    stubs = packed(
        "005 Ts1\n010 zu\n682 !040504794!Roman\n797 040651053",
        "005 Tp1\n010 zd\n797 118540238",
        "005 Tp1\n010 zd\n797 118607626",
    )
    files = {SUBJECTS: DUMP, REDIRECTS: stubs}
    offer(dnb, files, listed=files)
    assert command("download_gnd", "s").err == ""
    assert winner(find_record("040651053")).heading == "Roman"
    assert (find_record("118540238").change_code, find_record("118607626")) == ("zd", None)


@needs_corpus
def test_takes_real_redirects(dnb):
    real = (CORPUS / "marc-dnb/hebis-2017-redirects.xml").read_bytes()
    persons = SUBJECTS.replace("sachbegriff", "person")
    offer(
        dnb,
        {persons: packed(PERSON + "100 Landolfo\n797 143804367"), REDIRECTS: gzip.compress(real)},
    )
    assert command("download_gnd", "p").status == 0
    assert winner(find_record("100951457")).idn == "143804367"
