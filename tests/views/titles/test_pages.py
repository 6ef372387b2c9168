"""Titles in the commands and in the browser, and who may see field 5550."""

import gzip

import pytest

from authority.actions.editing.saving import RefusedError
from authority.actions.editorial.merging import delete_record, merge_records
from authority.actions.editorial.restoring import undo_batch
from authority.actions.titles.saving import update_title
from authority.models import SYSTEM, TitleHeading, TitleRecord, User
from tests.helpers import (
    CORPUS,
    SUBJECT,
    Form,
    command,
    imported,
    needs_corpus,
    page,
    stored,
    words,
)
from tests.outside import marc_fields, pica_fields

pytestmark = pytest.mark.django_db

BOOK = (
    "0100 123\n0500 Aa\n4000 Ein @Buch\n4030 Berlin\n5550 [ckw]!040435822!Oper"
    " [Ts1]$Ek$Hstw-gnd$K1$D2018-12-15\n5550 [DBSM-K]Geheimrat"
)
OPER = SUBJECT + "150 Oper\n450 Musikdrama\n797 040435822"
EDIT = "/titles/123/edit/"


@pytest.fixture
def web_of(browser_of):
    imported(OPER, BOOK)
    return lambda **rights: browser_of(
        User.objects.create_user(str(rights), role="cataloguer", **rights)
    )


def test_the_record_type_and_the_subject_groups_are_shown_in_words(web_of):
    imported("0100 124\n0500 Oaf\n4000 Netzbuch\n5050 830;B;999")
    shown = words(page(web_of(shows_tags=False), "/titles/124/").xpath("//dl")[0])
    for text in ("Online, Monograph (Oaf)", "German literature (830)", "Fiction (B)", "999"):
        assert text in shown


def exported():
    return command("export_records", "--titles", "--to", "pica3").out


@needs_corpus
def test_the_real_titles_load_and_export_unchanged_and_as_marc():
    path = CORPUS / "pica-plus/picars-testdaten.dat.gz"
    assert command("import_records", path, "--json").json_lines[0]["created"] == 1000
    assert (TitleRecord.objects.count(), TitleHeading.objects.count()) == (700, 832)
    source = [
        fields
        for fields in pica_fields(gzip.decompress(path.read_bytes()))
        if dict(fields)["002@"][0][1][0] != "T"
    ]
    assert (
        pica_fields(command("export_records", "--titles", "--to", "pica-plus").out.encode())
        == source
    )
    marc = marc_fields(command("export_records", "--titles", "--to", "marcxml").out.encode())
    assert (len(marc), sum(tag == "883" for fields in marc for tag, *_rest in fields)) == (700, 111)


def test_an_import_changes_nothing_twice_and_never_overwrites_an_edit():
    assert [imported(BOOK)[0].outcome for _twice in range(2)] == ["created", "unchanged"]
    assert imported(BOOK + "\n5550 [GND]Neu")[0].outcome == "updated"
    row = TitleRecord.objects.get()
    assert "4030 Berlin" in row.revisions.get().earlier_carried
    update_title(row, row.as_saved().without("5550"), version=2, by=SYSTEM)
    assert (imported(BOOK + "\n5550 [GND]Neuer")[0].outcome, "5550" in exported()) == (
        "skipped",
        False,
    )


@pytest.mark.parametrize(
    ("query", "is_found"),
    [
        ("q=buch", True),
        ("q=123", True),
        ("q=heft", False),
        ("heading=geheimrat", True),
        ("heading=Musikdrama", True),
        ("heading=040435822", True),
        ("source=ckw", True),
        ("provenance=stw-gnd 2018-12-15", True),
        ("source=ckw&heading=geheimrat", False),
        ("provenance=gndddc", False),
        ("q=':*&heading=%00\"", False),
    ],
)
def test_finds_by_title_heading_source_and_provenance(web_of, query, is_found):
    assert bool(web_of(sees_headings=True).get("/titles/?" + query).context["titles"]) == is_found


def test_old_codes_stay_through_an_edit_but_are_not_offered(web_of):
    web = web_of(fills_headings=True)
    assert Form(web, EDIT).fill("4000", "a", "Ein @Heft").post().status_code == 302
    assert exported() == BOOK.replace("Buch", "Heft") + "\n"
    offered = web.get("/codes/?tag=5550&code=H&type=t").context["allowed"]
    assert [code.code for code in offered] == ["cgwrk", "gndddc", "kasw", "stwgnd", "thesozgnd"]


def test_creates_a_title_once_and_refuses_a_heading_without_its_source(web_of):
    form = (
        Form(web_of(fills_headings=True), "/new-title/")
        .fill("4000", "a", "Neu")
        .fill("5550", "a", "Eins $ Zwei")
        .then()
    )
    assert form.findings() == ["The source is missing. Choose one in $b."]
    assert len({form.fill("5550", "b", "SWD").post().url for _twice in range(2)}) == 1
    assert exported().endswith("4000 Neu\n5550 [SWD]Eins $ Zwei\n")


def test_a_conflict_is_joined_and_a_version_restored(web_of):
    web = web_of(fills_headings=True)
    mine = Form(web, EDIT).fill("0500", "0", "Oa")
    Form(web, EDIT).fill("4000", "a", "Ein @Heft").post()
    assert mine.post().status_code == 409
    mine.then(action="join").post()
    assert "0500 Oa\n4000 Ein @Heft" in exported()
    web.post("/titles/123/history/", {"wanted": 1, "version": 3})
    assert exported() == BOOK + "\n"


def test_without_the_permission_the_field_shows_nowhere_and_is_kept(web_of):
    web = web_of()
    stale = Form(web, EDIT).fill("0500", "0", "Oa")
    Form(web_of(fills_headings=True), EDIT).fill("5550", "a", "Geheimrätin", 1).post()
    pages = [
        "/titles/",
        "/titles/123/",
        EDIT,
        EDIT + "?version=1",
        "/titles/123/history/",
        "/records/040435822/delete/",
    ]
    pages += [
        f"/title-export/?download&format={name}" for name in ("pica3", "pica-plus", "marcxml")
    ]
    for response in (*map(web.get, pages), stale.post()):
        assert (
            response.status_code in (200, 409),
            "Geheimr" in response.text,
            "stw-gnd" in response.text,
        ) == (True, False, False)
    assert "Ein Buch" not in web.get("/records/040435822/").text
    assert {web.get(f"/{page}/?source=ckw").status_code for page in ("titles", "title-export")} == {
        403
    }
    assert stale.then(action="join").post().status_code == 302
    assert {"0500 Oa", "5550 [DBSM-K]Geheimrätin"} <= set(exported().splitlines())


def test_who_may_only_see_it_cannot_change_it_in_the_form_or_by_import(web_of):
    web = web_of(sees_headings=True)
    assert "Ein Buch" in web.get("/records/040435822/").text
    assert Form(web, EDIT).fill("5550", "a", "Anders", 1).then().findings() == [
        "You lack the permission to fill field 5550."
    ]
    user = User.objects.get()
    assert imported(BOOK.replace("Geheimrat", "Anders"), by=user)[0].outcome == "rejected"
    assert web.post("/title-processes/ddc/").status_code == 403


def test_links_from_titles_block_a_deletion_and_move_in_a_merge():
    oper, winner = stored(OPER), stored(SUBJECT + "150 Opern\n797 040504794")
    imported(BOOK)
    with pytest.raises(RefusedError, match="these links: 5550"):
        delete_record(oper, version=1, by=SYSTEM)
    batch = merge_records(winner, oper, versions=(1, 1), by=SYSTEM)
    assert "5550 [ckw]!040504794!Opern [Ts1]$Ek$Hstw-gnd" in exported()
    undo_batch(batch, by=SYSTEM)
    assert exported() == BOOK + "\n"
