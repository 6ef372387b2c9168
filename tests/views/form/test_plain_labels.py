"""The form with plain labels: its rows, and what becomes of typed text."""

import json
import re

import pytest

from authority.forms.tidying import APPLIED_RULES
from authority.gnd.directory import RECORD_TYPES
from authority.gnd.rules import RULES
from authority.models import PlainLabel, RelationCode, Revision, User
from tests.helpers import PERSON, PLACE, Form, named, page, pica3_of, stored, words

NOTATION = re.compile(r"\$\w|\b(?:0\d\d|[1-7][0-8][018])\b|\b(?:T[pbfugs]\d|datl|ortg|piz|XA-DE)\b")


@pytest.fixture
def plain(cataloguer, browser_of):
    user = User.objects.create_user("nora", role="cataloguer", level="3", shows_tags=False)
    client = browser_of(user)
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "de"
    return client


def row_names(form, which=""):
    return form.page.xpath(f"//div[@id='rows']/div[@data-tag]{which}/@aria-label")


def with_country(form, typed):
    form.rows("043")[0].xpath(".//input[@data-posted]")[0].value = typed
    return form


def saved_lines(form, heading):
    response = form.post()
    assert response.status_code == 302, Form(None, "", response).findings()
    return [line for line in pica3_of(named(heading)) if "02" < line < "7" and line[:3] != "040"]


def test_a_person_has_its_rows_in_groups_with_the_administration_folded(plain):
    form = Form(plain, "/new/p/")
    assert row_names(form, "[not(@hidden)]") == [
        "Name", "Art", "Anderer Name", "Lebensdaten", "Geburtsort", "Sterbeort", "Wirkungsort",
        "Land", "Beruf", "Akademischer Grad", "Tätig bei", "Geschlecht", "ORCID", "Wikidata",
        "Quelle",
    ]  # fmt: skip
    assert row_names(form, "[@hidden]") == ["Level", "Teilbestand", "Regelwerk"]


@pytest.mark.parametrize(
    ("record_type", "tags"), [("b", "005 008 011 043 110"), ("s", "005 008 011 065 150 670")]
)
def test_the_mandatory_rows_follow_from_the_rules(plain, record_type, tags):
    assert Form(plain, f"/new/{record_type}/").page.xpath("//@data-required") == [tags]


@pytest.mark.parametrize(
    "path", [*(f"/new/{kind}/" for kind in RECORD_TYPES), "/new/s/?reference", "/new-title/"]
)
def test_a_refused_form_shows_no_notation(plain, path):
    refused = Form(plain, path).then()
    assert refused.response.status_code == 422
    for part in refused.page.xpath("//*[@id='summary' or @id='rows' or @id='advice']"):
        assert NOTATION.findall(words(part)) == []


def test_a_code_and_a_synonym_that_an_admin_adds_are_offered_at_once(plain):
    Form(plain, "/new/p/")
    RelationCode.objects.create(tag="551", code="grab", label_de="Grabstätte", types="p")
    PlainLabel.objects.create(tag="551", code="grab", synonyms="Friedhof, beerdigt in")
    in_page = json.loads(Form(plain, "/new/p/").page.get_element_by_id("row-kinds").text)
    for kinds in (in_page, plain.get("/row-kinds/?type=p").json()["kinds"]):
        [kind] = [kind for kind in kinds if kind["code"] == "grab"]
        assert (kind["label"], kind["group"]) == ("Grabstätte", "places")
        assert "beerdigt in" in kind["words"]


def test_a_code_picker_has_the_synonyms_that_were_shipped_or_added(plain, admin_client):
    added = {"tag": "008", "code": "wil", "synonyms": "Konvolut, Miszelle"}
    address = "/admin/authority/plainlabel/add/"
    assert admin_client.post(address, added | {"label_de": "Anders"}).status_code == 200
    assert admin_client.post(address, added).status_code == 302
    options = page(plain, "/codes/", tag="008", code="a", type="u")
    assert "Film" in options.xpath("string(//*[@data-value='wit']/@data-words)").split("\n")
    assert options.xpath("//*[@data-value='wil']/@data-words") == ["Konvolut\nMiszelle"]


def test_a_warning_about_a_folded_row_shows_before_the_save(plain):
    form = Form(plain, "/new/g/").fill("151", "a", "Stadtkirche")
    assert "Bauwerk" not in words(form.then(action="check").page.xpath("//*[@data-advice]")[0])
    form.rows("008")[0].xpath(".//input[@data-posted]")[0].value = "gib"
    [advice] = form.then(action="check").page.xpath("//*[@data-advice]")
    assert "Bauwerk" in words(advice)
    assert advice.xpath(".//a/@data-row") == [form.rows("011")[0].get("data-row-key")]


def test_the_admin_refuses_a_label_for_a_code_that_does_not_exist(admin_client):
    address = "/admin/authority/plainlabel/add/"
    assert admin_client.post(address, {"tag": "551", "code": "none"}).status_code == 200
    assert admin_client.post(address, {"tag": "670", "code": "ortx"}).status_code == 200
    assert admin_client.post(address, {"tag": "551", "code": "ortx"}).status_code == 302


@pytest.mark.parametrize(
    ("surname", "forename", "born", "lines"),
    [
        ("Dr. Ida von Ems (1850-1920)", "", "", ["548 1850$b1920$4datl", "550 Dr.$4akad"]),
        ("Ems", "Ida von", "1850 - 1920", ["548 1850$b1920$4datl"]),
        ("Ems", "Ida von", "um 1850", ["548 $d1850-$4datl"]),
        ("Ems", "Ida von", "3.5.1850", ["548 1850$4datl", "548 03.05.1850$4datx"]),
    ],
)
def test_what_was_typed_is_saved_in_the_form_of_the_gnd(plain, surname, forename, born, lines):
    form = Form(plain, "/new/p/").fill("100", "a", surname).fill("100", "d", forename)
    form.fill("548", "a", born)
    form.rows("043")[0].xpath(".//input[@data-posted]")[0].value = "Österreich"
    assert saved_lines(form, "Ems, Ida von") == ["043 XA-AT", "100 Ems, Ida$cvon", *lines]


@pytest.mark.parametrize(
    ("born", "died", "lines"),
    [
        ("um 1788", "1850", ["548 $d1788-1850$4datl$vgeboren um 1788"]),
        (
            "get. 3.4.1788",
            "begr. 1850",
            [
                "548 1788$b1850$4datl",
                "548 03.04.1788$bXX.XX.1850$4datx$vgetauft 03.04.1788, begraben 1850",
            ],
        ),
        ("1505/06", "ca. 1579", ["548 $d1505/06-1579$4datl$vgestorben um 1579"]),
        ("", "Vor 1700", ["548 $d-vor 1700$4datl"]),
        ("3.4.1788", "nach 1850", ["548 $d1788-nach 1850$4datl", "548 03.04.1788$4datx"]),
    ],
)
def test_what_a_source_says_of_a_birth_or_death_is_kept(plain, born, died, lines):
    form = Form(plain, "/new/p/").fill("100", "a", "Ida Ems")
    form.fill("548", "a", born).fill("548", "b", died)
    form.rows("043")[0].xpath(".//input[@data-posted]")[0].value = "NRW"
    assert saved_lines(form, "Ems, Ida")[2:] == lines


@pytest.mark.parametrize("path", ["/new/p/", "/new/b/"])
def test_only_the_date_that_is_unreadable_is_called_so(plain, path):
    form = Form(plain, path).fill("548", "a", "14.3.1921").fill("548", "b", "im Krieg")
    [finding] = {text for text in form.then().findings() if "als Datum" in text}
    assert "im Krieg" in finding


def test_a_conferences_number_and_year_leave_its_name(plain):
    form = Form(plain, "/new/f/").fill("111", "a", "73. Westfälischer Archivtag 2022").then()
    assert [form.input("111", code).value for code in "and"] == [
        "Westfälischer Archivtag", "73.", "2022",
    ]  # fmt: skip


def test_the_number_of_an_anniversary_stays_in_the_name(plain):
    form = Form(plain, "/new/f/").fill("111", "a", "100. Geburtstag von Ida Ems").then()
    assert form.input("111", "a").value == "100. Geburtstag von Ida Ems"


def test_a_profession_before_the_name_gets_its_own_row(plain):
    form = Form(plain, "/new/p/").fill("100", "a", "Ems").fill("100", "d", "Pfarrer Udo")
    form.rows("043")[0].xpath(".//input[@data-posted]")[0].value = "Deutschland"
    assert saved_lines(form, "Ems, Udo")[1:] == ["100 Ems, Udo", "550 Pfarrer$4berc"]


@pytest.mark.parametrize(
    ("typed", "offered"), [("Preußen", ["Deutschland", "Polen"]), ("Westfalen", ["Deutschland"])]
)
def test_the_country_of_a_region_is_offered_and_never_taken_unasked(plain, typed, offered):
    form = Form(plain, "/new/p/").fill("100", "a", "Ida Ems").fill("548", "a", "1850")
    form.rows("043")[0].xpath(".//input[@data-posted]")[0].value = typed
    [finding] = form.then().findings()
    assert all(word in finding for word in [typed, *offered])
    assert "XA-" not in finding


def test_brackets_leave_a_name_unasked_only_if_they_cannot_be_part_of_it(plain):
    body = Form(plain, "/new/b/").fill("110", "a", "Turnverein (Hagen)").fill("551", "a", "Hagen")
    assert [body.then().input("110", code).value for code in "ag"] == ["Turnverein", "Hagen"]
    place = Form(plain, "/new/g/").fill("151", "a", "Hagen (Westf.)").then()
    assert place.input("151", "a").value == "Hagen (Westf.)"
    assert "„Westfalen“ als Zusatz erfassen" in words(place.page)


def test_a_place_with_a_qualifier_of_its_own_is_offered_the_record_without(plain):
    stored(PLACE + "151 Hagen")
    form = Form(plain, "/new/p/").fill("100", "a", "Ida Ems").fill("551", "a", "Hagen (Westf.)")
    buttons = form.then(action="check").page.xpath("//button")
    assert [text for text in map(words, buttons) if "Hagen" in text and "Westf" not in text]


@pytest.mark.parametrize("is_loaded", [True, False])
def test_the_place_in_the_brackets_of_a_building_is_offered_as_its_relation(plain, is_loaded):
    if is_loaded:
        stored(PLACE + "151 Hagen")
    form = Form(plain, "/new/g/").fill("151", "a", "Haus Harkorten (Hagen)")
    form.rows("008")[0].xpath(".//input[@data-posted]")[0].value = "gib"
    shown = form.then()
    assert [shown.input("151", code).value for code in "ag"] == ["Haus Harkorten", "Hagen"]
    assert ": Hagen" in words(shown.page.get_element_by_id("advice"))


def test_a_lone_surname_is_not_taken_for_a_name_of_one_part(plain):
    refused = Form(plain, "/new/p/").fill("100", "a", "Laue").fill("548", "a", "1879").then()
    assert "Der Vorname fehlt" in refused.findings()[0]


def test_a_finding_about_a_derived_field_stands_at_the_row_that_was_typed_in(plain):
    form = Form(plain, "/new/p/").fill("100", "a", "Ida Ems (2950-)")
    checked = form.then(action="check").page
    [place] = checked.xpath("//p[contains(., 'Zukunft')]/@data-row")
    assert place == form.rows("100")[0].get("data-row-key")


def test_a_death_is_added_to_the_years_and_to_the_exact_dates(plain):
    row = stored(PERSON + "100 Ems, Ida\n548 1850$4datl\n548 03.05.1850$4datx")
    form = Form(plain, f"/records/{row.number}/edit/").fill("548", "b", "24. April 1920")
    assert saved_lines(form, "Ems, Ida")[2:] == [
        "548 1850$b1920$4datl", "548 03.05.1850$b24.04.1920$4datx",
    ]  # fmt: skip


def test_stored_faults_stay_and_an_emptied_row_goes(plain):
    old = ["100 Ems, Ida von", "400 Эмс, Ида", "548 3. Mai 1850$4datl", "550 Malerin$4beru"]
    row = stored(PERSON + "\n".join([*old, "551 Ems$4ortg"]))
    address, revisions = f"/records/{row.number}/edit/", Revision.objects.count()
    assert Form(plain, address).post().status_code == 302
    assert Revision.objects.count() == revisions
    assert saved_lines(Form(plain, address).fill("551", "a", ""), "Ems, Ida von")[1:] == old


def test_input_from_the_other_view_is_shown_in_the_users_own(plain, web):
    draft = (
        Form(web, "/new/p/")
        .fill("100", "a", "Ems")
        .fill("551", "a", "Ems")
        .fill("551", "4", "ortx")
    )
    draft.client = plain
    shown = draft.then(action="show")
    assert row_names(shown, "[@data-tag='551']") == [
        "Geburtsort",
        "Sterbeort",
        "Wirkungsort",
        "Exil",
    ]


def test_an_open_page_keeps_its_view_when_another_tab_switches(plain):
    form = Form(plain, "/new/p/")
    plain.post("/labels/", {"labels": "tags"})
    refused = form.then(headers={"HX-Request": "true"}, page_view="plain")
    assert row_names(refused, "[@data-tag='548']") == ["Lebensdaten"]


def test_the_preview_says_what_is_not_linked_and_what_is_missing(plain):
    form = Form(plain, "/new/p/").fill("100", "a", "Dr. Ida Ems").fill("551", "a", "Ems")
    [outlook] = form.then(action="check", outlook="1").page.xpath("//*[@data-outlook]")
    assert "Das Land fehlt." in words(outlook)
    assert words(outlook).endswith(
        "Ems, Ida Art Person Geburtsort Ems (nicht verknüpft) Akademischer Grad Dr."
    )


def test_each_rule_that_is_applied_unasked_exists():
    assert {rule.name for rule in RULES} >= APPLIED_RULES


@pytest.mark.parametrize("typed", ["BW", "bw"])
def test_the_letters_of_a_land_are_not_saved_as_a_country(plain, typed):
    form = Form(plain, "/new/b/").fill("110", "a", "Turnverein Aalen")
    refused = with_country(form, typed).then()
    assert refused.response.status_code == 422
    offers = words(refused.rows("043")[0])
    assert "Ändern in „Baden-Württemberg“" in offers
    assert "Ändern in „Bots" in offers


@pytest.mark.parametrize(
    ("surname", "forename", "variant"),
    [
        ("Ida Ems, geb. von Au", "", ""),
        ("Ems", "Ida (geb. von Au)", ""),
        ("Ems, geb. von Au", "Ida", ""),
        ("Ida Ems", "", "geb. von Au"),
        ("Ida Ems geb. von Au", "", "geb. von Au"),
    ],
)
def test_a_birth_name_becomes_an_earlier_name(plain, surname, forename, variant):
    form = Form(plain, "/new/p/").fill("100", "a", surname).fill("100", "d", forename)
    form.fill("400", "a", variant).fill("548", "a", "1850")
    assert saved_lines(form, "Ems, Ida") == [
        "100 Ems, Ida", "400 Au, Ida$cvon$4nafr$vGeburtsname", "548 1850$4datl",
    ]  # fmt: skip


def test_the_place_behind_a_date_is_moved_by_a_button(plain):
    form = Form(plain, "/new/p/").fill("100", "a", "Ida Ems")
    form = form.fill("548", "a", "3. Mai 1850 in Au").then()
    [button] = form.rows("548")[0].xpath(".//button[@name='fix']")
    assert words(button) == "„Au“ als Geburtsort erfassen"
    assert saved_lines(form.then(fix=button.get("value")), "Ems, Ida") == [
        "100 Ems, Ida", "548 1850$4datl", "548 03.05.1850$4datx", "551 Au$4ortg",
    ]  # fmt: skip


def test_a_list_of_places_is_not_offered_the_link_to_its_first(plain):
    stored(PLACE + "151 Jena")
    form = Form(plain, "/new/p/").fill("100", "a", "Ida Ems")
    form = form.fill("551", "a", "Jena, Gera und Ulm", 2).then(action="check")
    assert set(map(words, form.page.xpath("//button[@name='fix']"))) == {"Einzeln erfassen"}


def test_a_conference_keeps_its_year_in_the_name_and_its_days_beside_it(plain):
    form = Form(plain, "/new/f/").fill("111", "a", "Glockentag").fill("111", "n", "dritter")
    with_country(form.fill("111", "d", "12.-14. Mai 2019"), "Deutschland")
    assert saved_lines(form, "Glockentag (3. : 2019)") == [
        "043 XA-DE", "111 Glockentag$n3.$d2019", "548 12.05.2019$b14.05.2019$4datv",
    ]  # fmt: skip


def test_a_wikipedia_address_under_wikidata_is_offered_as_a_source(plain):
    address = "https://de.wikipedia.org/wiki/Ida_Ems"
    form = Form(plain, "/new/p/").fill("100", "a", "Ida Ems").fill("548", "a", "1850")
    form = form.fill("024", "0", address, 1).then()
    [button] = form.rows("024")[1].xpath(".//button[@name='fix']")
    assert saved_lines(form.then(fix=button.get("value")), "Ems, Ida") == [
        "100 Ems, Ida", "548 1850$4datl", f"670 Wikipedia$u{address}",
    ]  # fmt: skip


def test_a_refused_form_has_a_moved_degree_in_its_row_and_the_errors_in_the_rows_order(plain):
    form = Form(plain, "/new/p/").fill("100", "a", "Dr. Ida Ems").fill("548", "a", "bald")
    form = with_country(form.fill("024", "0", "1"), "Atlantis").then()
    assert row_names(form).count("Akademischer Grad") == 1
    listed = form.page.xpath("//*[@id='summary']//li[contains(@class, 'error')]/a/text()")
    assert listed == ["Lebensdaten", "Land", "ORCID"]


def test_an_error_beside_the_form_names_its_row(plain):
    form = Form(plain, "/new/p/").fill("100", "a", "Ida Ems").fill("548", "a", "bald")
    needs = form.then(action="check", outlook="1").page.xpath("//*[contains(@class, 'needs')]//li")
    assert words(needs[0]).startswith("Lebensdaten: „bald“")
