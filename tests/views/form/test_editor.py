import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.models import AuthorityRecord, Revision, User
from tests.helpers import PERSON, SUBJECT, Form, imported, named, pica3_of, stored

pytestmark = pytest.mark.usefixtures("examples")


def new_subject(web, name="Märchenoper"):
    form = Form(web, "/new/s/")
    return (
        form.fill("008", "a", "saz")
        .fill("065", "a", "6.5")
        .fill("150", "a", name)
        .fill("670", "a", "Wikipedia")
    )


def editing(web, row):
    return Form(web, f"/records/{row.number}/edit/")


def saved(form):
    response = form.post()
    assert response.status_code == 302, Form(form.client, form.url, response).findings()
    return find_record(response.url.split("/")[2])


def fixed(form):
    return form.then(fix=form.page.xpath("//button[@name='fix']/@value")[0])


@pytest.mark.parametrize(
    ("url", "tags"),
    [
        ("/new/s/", "150 005 008 011 040 065 450 550 670"),
        ("/new/g/", "151 005 008 011 040 043 451 550 551 670"),
        ("/new/s/?reference", "150 005 011 040 065 260 260"),
    ],
)
def test_opens_with_the_usual_fields_and_no_findings(web, url, tags):
    form = Form(web, url)
    assert form.page.xpath("//div[@id='rows']/div/@data-tag") == tags.split()
    assert form.findings() == []


def test_offers_only_the_fields_of_the_type(web):
    offered = Form(web, "/new/g/").page.xpath("//template[@data-offered]/@data-field")
    assert {"034", "410", "548", "751"} <= set(offered)
    assert not {"100", "150", "035", "023", "380"} & set(offered)


@pytest.mark.parametrize(
    "pasted", ["4043582-9", "(DE-588)4043582-9", "https://d-nb.info/gnd/4043582-9", "!040435822!"]
)
def test_a_pasted_number_links(web, pasted):
    row = saved(new_subject(web).fill("550", "a", pasted).fill("550", "4", "obge"))
    assert "550 !040435822!Oper$4obge" in pica3_of(row)


def test_a_pasted_number_with_a_wrong_check_digit_is_refused_even_where_text_is_allowed(web):
    form = (
        new_subject(web)
        .fill("011", "a", "f")
        .fill("550", "a", "4043582-8")
        .fill("550", "4", "obge")
        .then()
    )
    assert form.findings() == [
        "The check digit of 4043582-8 is wrong. Check the number, or link with F3."
    ]


def test_a_refused_save_keeps_every_input_and_links_each_finding_to_its_field(web):
    before = (
        new_subject(web, '<b>"Märchen"</b> ')
        .link("550", "4043582-9")
        .fill("450", "a", "Zauberoper")
    )
    after = before.then()
    assert after.response.status_code == 422
    assert after.input("150", "a").value == '<b>"Märchen"</b> '
    assert after.input("450", "a").value == "Zauberoper"
    assert after.page.xpath("//div[@id='summary']//a/@href") == [
        "#" + after.rows("550")[0].get("id")
    ]
    assert "550 !040435822!Oper$4obge" in pica3_of(saved(after.fill("550", "4", "obge")))


def test_the_check_on_leaving_a_field_gives_the_findings_of_a_save_and_saves_nothing(web):
    form = new_subject(web).fill("550", "a", "Oper")
    checked = Form(web, form.url, form.post(action="check"))
    assert [" ".join(p.text_content().split()) for p in checked.page.xpath("//p[@data-row]")] == [
        *form.then().findings(),
        "Proposal: Link to Oper [4043582-9]",
    ]
    assert not AuthorityRecord.objects.filter(edited_here=True).exists()


def test_a_fix_mends_its_field_and_leaves_the_rest(web):
    form = fixed(new_subject(web, "<<Das>> Böse").fill("450", "a", "Übel").then())
    assert (form.input("150", "a").value, form.input("450", "a").value, form.findings()) == (
        "Das @Böse",
        "Übel",
        [],
    )


def test_a_fix_for_text_that_has_changed_since_does_nothing(web):
    form = fixed(new_subject(web, "<<Das>> Böse").then().fill("150", "a", "<<Das>> Gute"))
    assert form.input("150", "a").value == "<<Das>> Gute"


def test_old_faults_show_as_warnings_and_do_not_block_another_edit(web):
    form = editing(web, stored(PERSON + "100 Klug, Anika\n550 Verlegerin$4funk"))
    assert form.findings("warning") == ["legacy funk is no longer used. Use berc / beru."]
    assert "550 Verlegerin$4funk" in pica3_of(saved(form.fill("100", "d", "Annika")))


def test_an_edit_keeps_what_an_input_cannot_hold(web):
    [item] = imported(
        '<record><datafield tag="079"><subfield code="b">s</subfield></datafield><datafield'
        ' tag="150"><subfield code="a">Film</subfield></datafield><datafield tag="670"><subfield'
        ' code="a">Alt</subfield><subfield code="b"> zwei\n\tZeilen </subfield><subfield'
        ' code="9">Lokal</subfield></datafield><datafield tag="TIT"><subfield'
        ' code="a">x</subfield></datafield></record>'
    )
    row = find_record(item.rows.local_id)
    after = load(saved(editing(web, row).fill("670", "a", "Neu")))
    assert after.first("670").subfields == (
        ("a", "Neu"),
        ("b", " zwei\n\tZeilen "),
        ("marc:9", "Lokal"),
    )
    assert after.get("marc:TIT", "a") == "x"


def test_the_second_save_is_refused_and_keeps_its_input(web, browser_of):
    row = named("Luftalgen")
    mine = editing(web, row).fill("150", "a", "Meine Fassung")
    saved(
        editing(browser_of(User.objects.create_user("kollegin", role="cataloguer")), row).fill(
            "150", "a", "Ihre Fassung"
        )
    )
    refused = mine.then().then()
    assert refused.response.status_code == 409
    assert "kollegin" in refused.page.get_element_by_id("summary").text_content()
    assert refused.input("150", "a").value == "Meine Fassung"
    assert find_record(row.number).heading == "Ihre Fassung"


def test_a_copy_has_the_content_and_links_but_none_of_the_numbers(web):
    source = stored(
        SUBJECT
        + "024 wikidata: Q1\n035 gnd/4012899-4\n150 Drama\n550 !040359646!Literatur$4obge\n903"
        " $eDE-101\n913 $aAlt"
    )
    copy = saved(Form(web, f"/records/{source.number}/copy/").fill("150", "a", "Lesedrama"))
    assert [line for line in pica3_of(copy) if line[:3] not in ("001", "002", "003", "797")] == [
        "005 Ts1",
        "008 saz",
        "011 s",
        "040 $frswk",
        "065 6.5",
        "150 Lesedrama",
        "550 !040359646!Literatur$4obge",
        "670 Wikipedia",
        "903 $eDE-Test",
        "903 $rDE-Test",
    ]


def test_system_fields_cannot_be_posted(web):
    forged = {"row": "x", "x.tag": "035", "x.code": "0", "x.value": "4012899-4"}
    assert find_record(new_subject(web).post(**forged).url.split("/")[2]).gnd_id == ""


@pytest.mark.parametrize(
    "was",
    [
        "{",
        "[1,2]",
        '["450",[["a",1]]]',
        '["450",[],{"link":3}]',
        '["450",[["a","\\ud800"]]]',
        '["450",[["a","\\u0000"]]]',
    ],
)
def test_a_damaged_post_gives_no_server_error(web, was):
    extra = {
        "row": "x",
        "x.tag": "450",
        "x.was": was,
        "x.code": "a",
        "x.value": "a\0b",
        "x.link": "\0",
    }
    assert new_subject(web).post(**extra).status_code == 302


def test_a_missing_target_is_created_and_the_form_comes_back_with_it_linked(web):
    form = new_subject(web, "Tulou").fill("550", "4", "obin")
    detour = {
        "action": "create-target",
        "target-row": form.rows("550")[0].get("data-row-key"),
        "target-type": "s",
        "target-name": "Rundhaus",
    }
    target = Form(web, form.post(**detour).url)
    assert target.input("150", "a").value == "Rundhaus"
    cancelled = Form(web, target.page.xpath("//a[.='Cancel']/@href")[0])
    assert cancelled.input("150", "a").value == "Tulou"
    back = Form(
        web, target.fill("008", "a", "saz").fill("065", "a", "6.5").fill("670", "a", "V").post().url
    )
    assert saved(back).relations.get().target == named("Rundhaus")


def test_the_number_of_queries_does_not_grow_with_the_links(web):
    def queries(names):
        row = stored(
            PERSON
            + "100 Muster, Erika\n"
            + "".join(f"551 !{named(name).number}!$4ortw\n" for name in names)
        )
        with CaptureQueriesContext(connection) as captured:
            editing(web, row).fill("100", "d", "Eva").post()
        return len(captured)

    queries(["Leipzig"])  # Reads the code lists, which the process then keeps.
    assert queries(["Wien"]) == queries(["Wien", "Pisa", "Hagen", "Berlin", "Siegen"])


class TestTextMode:
    @pytest.mark.parametrize(
        "text",
        [
            SUBJECT + "150 Märchenoper\n550 !040435822!Oper$4obge",
            (
                "093 $a saz\n095 $a 1\n097 $a s\n098 $a s\n065 $a 6.5\n150 $s Märchenoper\n550 $s"
                " Oper $4 obge $9 (DE-588)4043582-9\n670 $a Wikipedia"
            ),
            (
                "042 $$a gnd1\n065 $$a 6.5\n075 $$b s $$2 gndgen\n075 $$b saz $$2 gndspec\n079 $$q"
                " s\n150 $$a Märchenoper\n550 $$0 (DE-588)4043582-9 $$a Oper $$4 obge\n670 $$a"
                " Wikipedia"
            ),
        ],
        ids=["pica3", "aleph", "alma"],
    )
    def test_a_record_pasted_in_any_notation_is_saved(self, web, text):
        row = saved(Form(web, "/new/s/").then(mode="pica3").write(text))
        assert pica3_of(row)[3:10] == [
            "005 Ts1",
            "008 saz",
            "011 s",
            "065 6.5",
            "150 Märchenoper",
            "550 !040435822!Oper$4obge",
            "670 Wikipedia",
        ]

    def test_switching_through_every_notation_and_saving_changes_nothing(self, web):
        form = editing(web, named("Lortzing, Albert: Der Wildschütz"))
        for mode in ("pica3", "aleph", "alma", "fields", "aleph"):
            form = form.then(mode=mode)
        assert "$t <<Der>> Wildschütz" in form.text
        saved(form)
        assert not Revision.objects.exists()

    def test_findings_name_their_line_and_can_be_fixed(self, web):
        form = (
            Form(web, "/new/s/")
            .then(mode="pica3")
            .write(SUBJECT + "\n150 Krieg$g1635$g1659")
            .then()
        )
        assert form.findings()[0].startswith("Line 7 150 Consecutive qualifiers")
        assert "150 Krieg$g1635-1659\n" in fixed(form).text

    @pytest.mark.parametrize("step", [{"mode": "fields"}, {"mode": "alma"}, {"action": "save"}])
    def test_text_that_cannot_be_read_stays_as_typed_with_the_reason(self, web, step):
        text = "\n005 Ts1\n150 Gut  \nohne <Nummer>\n"
        form = Form(web, "/new/s/").then(mode="pica3").write(text).then(**step)
        assert form.text == text
        assert form.findings()[0].startswith(
            "Line 4 “ohne <Nummer>” does not begin with a field number."
        )

    @pytest.mark.parametrize(
        ("notation", "line", "linked"),
        [
            ("pica3", "551 Weim$vUmzug", "551 !040651053!Weimar$4ortw$vUmzug"),
            (
                "aleph",
                "551 $g Weim $v Umzug",
                "551 $g Weimar $4 ortw $v Umzug $9 (DE-588)4065105-8",
            ),
            (
                "alma",
                "551 $$a Weim $$9 v:Umzug",
                "551 $$0 (DE-101)040651053 $$0 (DE-588)4065105-8 $$a Weimar $$4 ortw $$9 v:Umzug",
            ),
        ],
    )
    def test_f3_and_the_picker_work_on_one_line(self, web, notation, line, linked):
        form = Form(web, "/new/p/").then(mode=notation)
        number = len(form.text.splitlines()) + 1
        form.write(form.text + line)
        asked = form.post("/text-line/", line=number).json()
        assert (asked["tag"], asked["linksTo"], asked["query"], asked["type"]) == (
            "551",
            "g",
            "Weim",
            "p",
        )
        assert (
            form.post("/text-line/", line=number, link="4065105-8", code="ortw").json()["text"]
            == linked
        )
