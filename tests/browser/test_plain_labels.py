"""The form with plain labels, used by someone who types no tag and no code."""

import re

import pytest
from playwright.sync_api import expect

from tests.helpers import BODY, PERSON, SUBJECT

from .desk import Desk
from .newcomer import Entry, Newcomer, WithKeyboard, WithMouse
from .test_accessibility import violations

INSTITUTE = "Fritz-Haber-Institut der Max-Planck-Gesellschaft"
SOURCE = Entry("Quelle", "Wikipedia", "Titel")
# By the type's label: what is entered, and the PICA3 that an expert would write, without numbers.
RECORDS = {
    "Person": (
        [
            Entry("Name", "Prof. Dr. Max von Laue", "Nachname"),
            Entry("Anderer Name", "Лауэ, Макс", "Nachname"),
            Entry("Anderer Name", "Russisch", "Sprache", chosen="Russisch"),
            Entry("Lebensdaten", "9. Oktober 1879", "Geboren"),
            Entry("Lebensdaten", "24. April 1960", "Gestorben"),
            Entry("Sterbeort", "Berlin", chosen="Berlin"),
            Entry("Land", "Deutschland"),
            Entry("Beruf", "Physiker", chosen="Physiker"),
            Entry("Tätig bei", "Fritz-Haber-Institut", chosen=INSTITUTE),
            Entry("Wikidata", "https://www.wikidata.org/wiki/Q57067"),
            SOURCE,
        ],
        f"""005 Tp1|008 piz|011 f|024 wikidata: Q57067|040 $erda|043 XA-DE|100 Laue, Max$cvon
        |400 $T01$UCyrl$Lrus%%Лауэ, Макс|510 !!{INSTITUTE}$4affi|548 1879$b1960$4datl
        |548 09.10.1879$b24.04.1960$4datx|550 !!Physiker$4berc|550 Prof. Dr.$4akad
        |551 !!Berlin$4orts|670 Wikipedia""",
    ),
    "Körperschaft": (
        [
            Entry("Name", "Museum für Wasserzeichen", "Name"),
            Entry("Bestehen", "1911", "Gegründet"),
            Entry("Sitz", "Augsb", chosen="Augsburg"),
            Entry("Land", "Bayern"),
            Entry("Ist ein(e)", "Museum", chosen="Museum"),
            Entry(
                "Gründer",
                "Schad",
                chosen="Schad, Chr",
                group="Beziehungen",
                asked_as="gegründet von",
            ),
        ],
        """005 Tb1|008 kiz|011 f|040 $erda|043 XA-DE-BY|110 Museum für Wasserzeichen
        |500 !!Schad, Christian$4grue|548 1911$4datb|550 !!Museum$4obin|551 !!Augsburg$4orta""",
    ),
    "Konferenz": (
        [
            Entry("Name", "Tagung der Papiermacher", "Name"),
            Entry("Name", "2018", "Jahr"),
            Entry("Name", "Weimar", "Ort"),
            Entry("Veranstaltungsort", "Weimar", chosen="Weimar"),
            Entry("Land", "Thüringen"),
        ],
        """005 Tf1|008 vie|011 f|040 $erda|043 XA-DE-TH|111 Tagung der Papiermacher$d2018$cWeimar
        |548 $c2018$4datv|551 !!Weimar$4ortv""",
    ),
    "Werk": (
        [
            Entry("Titel", "Die Wahlverwandtschaften", "Titel"),
            Entry("Art", "Roman", chosen="Werk"),
            Entry("Erschienen", "1809"),
            Entry("Verfasser", "Goethe", chosen="Goethe, Johann"),
            Entry("Sprache", "Deutsch"),
        ],
        """005 Tu1|008 wit|011 f|040 $erda|130 Die @Wahlverwandtschaften|377 ger
        |500 !!Goethe, Johann Wolfgang$cvon$4aut1|548 $c1809$4datj""",
    ),
    "Geografikum": (
        [
            Entry("Name", "Belchen", "Name"),
            Entry("Art", "Berg"),
            Entry("Liegt in", "Schwarzwald", chosen="Schwarzwald"),
            Entry("Land", "Baden-Württemberg"),
            Entry("Ist ein(e)", "Berg", chosen="Berg"),
        ],
        """005 Tg1|008 gin|011 f|040 $erda|043 XA-DE-BW|151 Belchen|550 !!Berg$4obin
        |551 !!Schwarzwald$4obpa""",
    ),
    "Sachbegriff": (
        [
            Entry("Benennung", "Bastschuh", "Begriff"),
            Entry("Oberbegriff", "Schuh", chosen="Schuh"),
            Entry("Fachgebiet", "Mode", chosen="Mode, Kleidung"),
            SOURCE,
        ],
        """005 Ts1|008 saz|011 s|040 $frswk|065 33.3|150 Bastschuh|550 !!Schuh$4obge
        |670 Wikipedia""",
    ),
}


@pytest.fixture(scope="module")
def shared_desk(chromium, installed, address):
    texts = [
        SUBJECT.replace("6.5", "9.4ab") + "150 Physiker",
        BODY + f"110 {INSTITUTE}",
        PERSON
        + "100 Vielfach, Vera\n548 1900$4datl"
        + "".join(f"\n400 Vielfach, Vera {n}" for n in "ABCDEFGHIJKL"),
    ]
    assert installed.run("import_records", "-", text="\n\n".join(texts)).returncode == 0
    desk = Desk(chromium, address).log_in("erika")
    yield desk
    desk.close()


@pytest.fixture
def plain(shared_desk):
    choose_labels(shared_desk, "plain")
    yield shared_desk
    choose_labels(shared_desk, "tags")


def choose_labels(desk, labels):
    [token] = [each["value"] for each in desk.context.cookies() if each["name"] == "csrftoken"]
    assert desk.page.request.post(
        "/labels/", form={"labels": labels, "csrfmiddlewaretoken": token}
    ).ok


def entered_lines(desk):
    desk.page.wait_for_url(re.compile(r"/records/[^/]+/$"))
    lines = desk.export("pica3").splitlines()
    return [re.sub(r"![^!]+!", "!!", line) for line in lines if "005" <= line < "7"]


@pytest.mark.parametrize("type_label", RECORDS)
@pytest.mark.parametrize("hand", [WithMouse, WithKeyboard])
def test_a_newcomer_saves_a_right_record_at_the_first_try(plain, hand, type_label):
    entries, expected = RECORDS[type_label]
    newcomer, page = hand(plain), plain.page
    plain.go("/")
    newcomer.start(type_label)
    expect(newcomer.input(entries[0].row, entries[0].input)).to_be_focused()
    for entry in entries:
        newcomer.enter(entry)
    newcomer.save()
    assert entered_lines(plain) == [line.strip() for line in expected.split("|")]
    record = page.url
    assert 'class="finding ' not in page.request.get(record + "edit/").text()
    # The other hand enters the same record.
    plain.go(record + "delete/")
    with page.expect_navigation():
        plain.type("Control+s")


def test_switching_the_view_loses_nothing(plain):
    newcomer, page = WithMouse(plain), plain.page
    plain.go("/new/p/")
    newcomer.enter(Entry("Name", "Wechsel, Wanda", "Nachname"))
    newcomer.enter(Entry("Lebensdaten", "irgendwann", "Geboren"))
    newcomer.enter(Entry("Geburtsort", "Hagen", chosen="Hagen"))
    page.locator(".tabs").get_by_role("button", name="Feldnummern").click()
    expect(plain.row("100").locator(".tag")).to_be_visible()
    expect(plain.input("100", "a")).to_be_focused()
    expect(plain.input("548", "a")).to_have_value("irgendwann")
    plain.type("Enter", "Sterbeo", "Enter", "Siegen")
    newcomer.option("Siegen").click()
    plain.type("F2", "Wirkungsort", "Tab")
    expect(plain.input("551", "4", 2)).to_have_value("ortw")
    page.locator(".tabs").get_by_role("button", name="Klartext").click()
    expect(newcomer.input("Name", "Nachname")).to_be_focused()
    newcomer.input("Lebensdaten", "Geboren").fill("1901")
    newcomer.save()
    assert entered_lines(plain)[-4:] == [
        "100 Wechsel, Wanda", "548 1901$4datl", "551 !!Hagen$4ortg", "551 !!Siegen$4orts",
    ]  # fmt: skip


def test_editing_folds_the_variants_offers_the_death_and_changes_a_kind(plain):
    newcomer, page = WithMouse(plain), plain.page
    plain.go("/?q=Vielfach+Vera")
    plain.go(page.locator("a.hit").first.get_attribute("href") + "edit/")
    variants = page.locator("#rows > [data-tag='400']:visible")
    expect(variants).to_have_count(4)
    page.get_by_role("button", name="8 weitere zeigen").click()
    expect(variants).to_have_count(12)
    plain.type("Enter", "gestorben", "Enter", "1980")
    newcomer.enter(Entry("Geburtsort", "Wien"))
    expect(newcomer.option("Wien")).to_have_attribute("aria-selected", "true")
    plain.type("Enter", "F4", "Exil", "Tab")
    expect(newcomer.row("Exil")).to_be_visible()
    expect(page.locator("#outlook")).to_contain_text(re.compile(r"1900-1980.*Exil\s*Wien", re.S))
    newcomer.save()
    assert entered_lines(plain)[-2:] == ["548 1900$b1980$4datl", "551 !!Wien$4ortx"]


def test_each_list_closes_and_no_state_has_a_violation(plain):
    newcomer, page = Newcomer(plain), plain.page
    popup = page.locator("#popup")
    plain.go("/new/p/")
    openers = [
        lambda: (newcomer.input("Sterbeort").fill(""), plain.type("Wei")),
        lambda: (newcomer.input("Name", "Vorname").focus(), plain.type("Alt+a")),
        lambda: page.get_by_role("button", name="Hinzufügen : Orte").click(),
    ]
    for open_list in openers:
        for leave in (
            lambda: plain.type("Escape"),
            lambda: plain.type("Shift+Tab"),
            page.locator("h1").click,
        ):
            open_list()
            expect(popup.get_by_role("option").first).to_be_visible()
            leave()
            expect(popup).to_be_hidden()
    plain.type("Control+s")
    expect(page.locator("#summary")).to_contain_text("Der Name fehlt.")
    page.get_by_role("button", name="Verwaltung", exact=True).click()
    openers[0]()
    expect(newcomer.option("Weimar")).to_be_visible()
    found = violations(plain)
    page.get_by_role("button", name="Als Vorlage").click()
    plain.type("Weimarer", "Enter")
    expect(page.locator("#template")).to_contain_text("„Weimarer“ ist gespeichert")
    found += violations(plain)
    plain.go("/templates/")
    found += violations(plain)
    assert not found, "\n".join(map(str, found))
    page.get_by_role("link", name="Weimarer").click()
    expect(newcomer.input("Sterbeort")).to_have_value("Wei")


def test_the_letters_of_a_land_list_both_readings_and_tab_takes_neither(plain):
    newcomer = WithMouse(plain)
    plain.go("/new/b/")
    newcomer.enter(Entry("Land", "SN"))
    for name in ("Sachsen", "Senegal"):
        expect(newcomer.option(name)).to_be_visible()
    newcomer.input("Land").fill("sn")
    expect(plain.page.locator("#popup [role=option]")).to_have_text([re.compile("Bosnien")])
    plain.type("Tab")
    expect(newcomer.input("Land")).to_have_value("sn")


def test_at_half_a_screen_the_name_is_at_the_top(plain):
    plain.page.set_viewport_size({"width": 683, "height": 768})
    plain.go("/")
    plain.page.evaluate("localStorage.clear()")  # Earlier tests' drafts would stand above the form.
    plain.go("/new/p/")
    name = Newcomer(plain).input("Name", "Nachname").bounding_box()
    bar = plain.page.locator(".masthead").bounding_box()
    is_too_wide = plain.page.evaluate("document.documentElement.scrollWidth > innerWidth")
    plain.page.set_viewport_size({"width": 1360, "height": 860})
    assert (bar["height"] < 50, name["y"] < 270, is_too_wide) == (True, True, False)
