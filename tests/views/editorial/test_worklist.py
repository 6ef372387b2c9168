import pytest

from authority.actions.editing.saving import update_record
from authority.actions.editorial.restoring import undo_batch
from authority.actions.store.checking import check_due_records
from authority.gnd.rules.across_records import TEXT_NOT_LINKED
from authority.lookup.faults.worklist import Selection, following, work_items
from authority.models import (
    SYSTEM,
    Batch,
    Fault,
    FaultKind,
    RelationCode,
    current_code_lists,
)
from tests.helpers import (
    CORPUS,
    PERSON,
    PLACE,
    SUBJECT,
    Form,
    command,
    imported,
    named,
    needs_corpus,
    page,
    pica3_of,
    record,
    stored,
    words,
)

pytestmark = pytest.mark.django_db

KLUG = PERSON + "100 Klug, Anika\n"


def totals():
    while check_due_records():
        pass
    kinds = FaultKind.objects.filter(total__gt=0)
    assert sum(kind.total for kind in kinds) == sum(Fault.objects.values_list("times", flat=True))
    return {(kind.rule, kind.tag, kind.code, kind.type): kind.total for kind in kinds}


def proposed(rule):
    totals()
    selection = Selection(rule)
    items = work_items(following(selection, 0, 100), selection, current_code_lists())
    return [
        [(str(p.finding.fix.label).split(" [")[0], p.is_certain) for p in item.proposals]
        for item in items
    ]


@needs_corpus
def test_check_records_reports_the_uses_of_obal_in_the_real_file():
    command("import_records", CORPUS / "pica-plus/picars-testdaten.dat.gz")
    result = command("check_records", "--json")
    uses = [
        line
        for line in result.json_lines
        if line["tag"] == "550" and line["message"].startswith("obal comes")
    ]
    assert (result.status, len(uses), set(uses[0])) == (
        1,
        50,
        {"id", "tag", "subfield", "severity", "rule", "message"},
    )
    assert (
        sum(
            total for kind, total in totals().items() if kind[:3] == ("code-retired", "550", "obal")
        )
        == 50
    )


def test_follows_edits_imports_and_other_records():
    source = stored(PLACE + "151 Neustadt\n551 !040651053!$4vbal")
    assert totals() == {}
    target = stored(PLACE + "151 Altstadt\n797 040651053")
    assert totals() == {("reciprocal-missing", "551", "", "g"): 1}
    update_record(
        target, record(PLACE + f"151 Altstadt\n551 !{source.number}!$4vbal"), version=1, by=SYSTEM
    )
    assert totals() == {}
    imported(PLACE + "151 Altstadt\n010 d\n797 040651053", overwrite=True)
    assert totals() == {("link-to-marked-record", "551", "", "g"): 1}


@pytest.mark.parametrize("most_followed", [0, 1])
def test_follows_the_code_lists(web, monkeypatch, most_followed):
    monkeypatch.setattr("authority.actions.store.checking._MAX_RECORDS_FOLLOWED", most_followed)
    stored(KLUG + "548 1950$4datl\n550 !040435822!Juristin$4beru")
    assert totals() == {}
    RelationCode.objects.filter(tag="550", code="beru").update(status="retired")
    assert [line.total for line in web.get("/worklist/").context["lines"]] == [1]
    RelationCode.objects.filter(tag="550", code="beru").update(status="active")
    assert web.get("/worklist/").context["lines"] == []


def test_a_retired_code_is_proposed_its_successors():
    link = "550 !040435822!Oper$4"
    imported(
        KLUG + link + "funk",
        KLUG + "550 !040504794!$4berc\n" + link + "funk",
        SUBJECT + "150 A\n" + link + "obal",
        PLACE + "151 B\n" + link + "obal",
    )
    assert proposed("code-retired") == [
        [("Change to “berc”", False), ("Change to “beru”", False)],
        [("Change to “beru”", True)],
        [(f"Change to “{code}”", False) for code in ("obge", "obin", "obpa")],
        [("Change to “obin”", True)],
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("551 Kösching$4ortg", [True]),
        ("551 Kosching$4ortg", [False]),
        ("551 Germanicum$4ortg", [False]),
        ("551 Weimar$4ortg", [False, False]),
        ("551 Neustadt$4ortg", [False, False]),
        ("500 Müller, Hans$4bezf", [False]),
        ("551 Nirgendwo$4ortg", []),
    ],
)
def test_only_text_that_can_mean_one_record_is_certain(text, expected):
    places = [
        "Kösching\n451 Germanicum",
        "Weimar",
        "Weimar$gLahn",
        "Neustadt\n667 eins",
        "Neustadt\n667 zwei",
    ]
    imported(
        *(PLACE + "151 " + place for place in places),
        PERSON + "100 Müller, Hans\n678 x",
        KLUG + text,
    )
    assert [certain for _label, certain in proposed("text-not-linked")[0]] == expected


def test_a_batch_links_only_the_exact_spelling_beside_records_that_resemble_it(web):
    imported(*(f"{SUBJECT}150 {name}" for name in ("C++", "C#", "Masse", "Maße", "Bär")))
    row = stored(f"{SUBJECT}150 Bar\n550 C#$4vbal\n550 Maße$4vbal\n550 Bar$4vbal")
    assert proposed("link-required") == [
        [("Link to C#", True), ("Link to C++", False)],
        [("Link to Maße", True), ("Link to Masse", False)],
        [("Link to Bär", False)],
    ]
    preview = web.get("/worklist/batch/?rule=link-required").context
    assert (len(preview["lines"]), preview["left"]) == (2, 1)
    offered = page(web, "/worklist/items/", rule="link-required").xpath("//td/button/@value")
    web.post("/worklist/batch/?rule=link-required", {"proposal": offered})
    targets = [each.target and each.target.heading for each in row.relations.order_by("position")]
    assert targets == ["C#", "Maße", None]


def test_a_link_whose_code_is_wrong_stays_out_of_the_batch_and_blocks_no_other(web):
    imported(SUBJECT + "150 Masse", SUBJECT + "150 Druck")
    row = stored(f"{SUBJECT}150 Gewicht\n550 Masse$4vbal\n550 Druck$4obal")
    assert proposed("link-required") == [[("Link to Masse", True)], [("Link to Druck", False)]]
    offered = page(web, "/worklist/items/", rule="link-required").xpath("//td/button/@value")
    web.post("/worklist/batch/?rule=link-required", {"proposal": offered})
    assert [bool(each.target) for each in row.relations.order_by("position")] == [True, False]


def test_a_page_of_items_says_nothing_final_while_records_wait_for_their_check(web, monkeypatch):
    monkeypatch.setattr("authority.views.editorial.worklist.check_due_records", lambda: 100_000)
    text = words(page(web, "/worklist/items/"))
    assert "More than 100000 records are still to be checked." in text
    assert "Nothing is left here." not in text


def test_a_batch_is_previewed_applied_recorded_and_undone(web):
    imported(PLACE + "151 Kösching", PLACE + "151 Weimar", PLACE + "151 Weimar$gLahn")
    rows = [
        stored(
            PERSON
            + f"100 Glemnitz, {name}\n551 Kösching$4ortg\n551 Kösching$4ortw\n551 Weimar$4orts"
        )
        for name in "AB"
    ]
    totals()
    address = "/worklist/batch/?rule=text-not-linked"
    previewed = [
        f"{item.checked.row.id}.{proposal.finding.fix_name}"
        for item, proposal, *_texts in web.get(address).context["lines"]
    ]
    offered = page(web, "/worklist/items/", rule=TEXT_NOT_LINKED).xpath("//td/button/@value")
    ambiguous = next(value for value in offered if value not in previewed)
    web.post(address, {"proposal": [*previewed, ambiguous]})
    assert [[bool(r.target) for r in row.relations.order_by("position")] for row in rows] == [
        [True, True, False]
    ] * 2
    assert [row.revisions.get().batch for row in rows] == [Batch.objects.get()] * 2
    update_record(
        rows[1],
        record("\n".join(pica3_of(rows[1])).replace("$4ortw", "$4ortx")),
        version=2,
        by=SYSTEM,
    )
    assert [row for row, _reason in undo_batch(Batch.objects.get(), by=SYSTEM)] == [rows[1]]
    assert "551 Kösching$4ortg" in pica3_of(rows[0])


def test_a_batch_that_changes_nothing_offers_no_undoing(web):
    row = stored(PLACE + "151 Altstadt")
    answer = web.post("/worklist/batch/", {"proposal": f"{row.id}.outdated"}, follow=True)
    assert str(list(answer.context["messages"])[-1]) == "Records changed: 0. Refused: 1."


def test_a_missing_reciprocal_is_entered_in_the_other_record(web):
    target = stored(PLACE + "151 Altstadt")
    source = stored(PLACE + f"151 Neustadt\n551 !{target.number}!$4vorg")
    [proposal] = page(web, "/worklist/items/").xpath("//td/button/@value")
    web.post("/worklist/items/", {"proposal": proposal})
    assert (pica3_of(target).count(f"551 !{source.number}!Neustadt$4nach"), totals()) == (1, {})


def test_save_and_next_goes_through_the_selection(web):
    imported(
        SUBJECT + "150 Aristonikos$xAufstand",
        KLUG + "550 x$4funk",
        SUBJECT + "150 Canterbury$xKathedrale",
    )
    totals()
    query = "?work&rule=subdivision-not-entered"
    first, second = (
        f"/records/{named(name).number}/edit/{query}"
        for name in ("Aristonikos / Aufstand", "Canterbury / Kathedrale")
    )
    assert Form(web, first).post().url == second
    assert Form(web, second).post().url == "/worklist/items/?rule=subdivision-not-entered"


def test_a_rule_is_stated_once_and_what_has_proposals_comes_first(web):
    imported(
        *(SUBJECT.replace("065 6.5\n", "") + f"150 Ohne {number}" for number in range(3)),
        KLUG + "550 Nirgends$4beru\n551 Nirgendwo$4orts\n551 Weimar$4ortg",
        PLACE + "151 Weimar",
    )
    lines = web.get("/worklist/").context["lines"]
    assert len({line.title for line in lines}) == len(lines) > 1
    assert [place.label for place in lines[0].places] == ["551", "550"]
    assert (lines[0].has_proposals, lines[-1].has_proposals) == (True, False)
    mendable, others = page(web, "/worklist/items/", rule=TEXT_NOT_LINKED).xpath("//main//table")
    assert ("Weimar" in words(mendable), len(others.xpath("tbody/tr"))) == (True, 2)
    assert words(others).count("The relation is text") == 1
