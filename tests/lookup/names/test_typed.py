"""Names as people write them. Each test has many cases, since loading takes longer than searching."""

import pytest

from authority.gnd.tables import read_table
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from tests.helpers import BODY, DATA, PERSON, PLACE, SUBJECT, WORK, found, imported

pytestmark = pytest.mark.django_db


def first_hit(typed, scope):
    hits = search(typed, scope)
    return f"{hits[0].record.heading} {hits[0].record.dates}".strip() if hits else None


def assert_first(cases, record_type):
    """In the record's type, as F3 searches, and in all, as the search page does."""
    for scope in (Scope((record_type,)), Scope()):
        assert {typed: first_hit(typed, scope) for typed in cases} == cases


def test_finds_each_case_first():
    imported((DATA / "typed.pica3").read_text())
    missed = {
        case["typed"]: first
        for case in read_table(DATA / "typed.tsv")
        if not f"{(first := first_hit(case['typed'], Scope()))} ".startswith(
            case["first_hit"] + " "
        )
    }
    assert missed == {}


PERSONS = [
    "Bach, Johann Sebastian", "Bach, Johann Christian", "Bach, Carl Philipp Emanuel",
    "Lewis, C. S.", "Lewis, Sinclair", "Blake, Wm.", "Blake, Robert", "Zimmer, Walther Ch.",
    "King, Stephen", "Graf, Oskar Maria", "Beethoven, Ludwig$cvan", "Meyer, Conrad Ferdinand",
    "Čechov, Anton Pavlovič", "Dostoevskij, Fëdor", "Droste-Hülshoff, Annette$cvon",
    "Alembert, Jean Le Rond$cd'", "L'Estrange, Roger", "De la Motte, Diether",
    "$PHeinrich$nIV.$lFrankreich, König", "$PHeinrich$nVIII.$lEngland, König",
    "$PHeinrich$nIV.$lEngland, König", "Zhang, Ailing\n400 $T01$UHans%%张, 爱玲",
    "Kāẓimī, Karīm\n400 $T01$UArab%%کاظمی, کریم",
]  # fmt: skip
AS_TYPED = {
    "J. S. Bach": "Bach, Johann Sebastian",
    "J.C. Bach": "Bach, Johann Christian",
    "Joh. Seb. Bach": "Bach, Johann Sebastian",
    "Bach, C. Ph. E.": "Bach, Carl Philipp Emanuel",
    "CPE Bach": "Bach, Carl Philipp Emanuel",
    "K. Ph. Bach": "Bach, Carl Philipp Emanuel",
    "Sebastian Bach": "Bach, Johann Sebastian",
    "Clive Staples Lewis": "Lewis, C. S.",
    "William Blake": "Blake, Wm.",
    "Walther Christoph Zimmer": "Zimmer, Walther Ch.",
    "Mr. Stephen Edwin King": "King, Stephen",
    "Herr O. M. Graf (Hrsg.)": "Graf, Oskar Maria",
    "L. v. Beethoven": "Beethoven, Ludwig van",
    "Ludwig von Beethoven [Komponist]": "Beethoven, Ludwig van",
    "Beeth* L*": "Beethoven, Ludwig van",
    "Konrad Ferdinand Maier": "Meyer, Conrad Ferdinand",
    "Anton Tschechow": "Čechov, Anton Pavlovič",
    "Fjodor Dostojewski": "Dostoevskij, Fëdor",
    "Freiin Anna Elisabeth von Droste zu Hülshoff": "Droste-Hülshoff, Annette von",
    "d’Alembert": "Alembert, Jean Le Rond d'",
    "Estrange": "L'Estrange, Roger",
    "Diether Delamotte": "De la Motte, Diether",
    "König Heinrich IV. von England": "Heinrich IV. (England, König)",
    "Heinrich 8.": "Heinrich VIII. (England, König)",
    "張愛玲": "Zhang, Ailing",
    "كريم كاظمي": "Kāẓimī, Karīm",
}


def test_finds_persons():
    imported(*(PERSON + f"100 {name}" for name in PERSONS))
    assert_first(AS_TYPED, "p")


def test_finds_persons_whose_words_are_common(monkeypatch):
    monkeypatch.setattr("authority.lookup.names.gathering.RARE_USES", 0)
    imported(
        *(PERSON + f"100 Bach, {letter}x{'y' * n}" for letter in "AZ" for n in range(25)),
        *(PERSON + f"100 {name}" for name in PERSONS),
    )
    assert_first(AS_TYPED, "p")


RULERS = [
    "$POttokar$nII.$lMoorland, König", "$POttokar$nII.$lAue, Herzog", "$POttokar$nI.$lAue, Herzog",
    "$PKarl Egon$lZwönitz, Erzbischof", "Egon, Karl", "Moor, Karl Egon$cvon",
    "$PLudwig$nV.$lHeiliges Römisches Reich, Kaiser", "$PLudwig$nV.$lAue, Fürst",
    "$PBerta$lZwönitz, Äbtissin", "Zwirn, Johann", "Zwirn, Otto", "Garnius, Paul", "Faden, Amalie",
    "Nadel, Amalie Luise", "Spule, Madame$cde", "Spuhle, Anna",
    "Gero, Aue$lGraf",
]  # fmt: skip
AS_IN_LETTERS = {
    "Ottokar II.": "Ottokar II. (Moorland, König)",
    "Herzog Ottokar I von Aue": "Ottokar I. (Aue, Herzog)",
    "Aue, Ottokar II., Herzog von": "Ottokar II. (Aue, Herzog)",
    "Kronprinz Ottokar von Moorland": "Ottokar II. (Moorland, König)",
    "Fürstbischof Carl Egon": "Karl Egon (Zwönitz, Erzbischof)",
    "Carl Egon von Torfstich": "Karl Egon (Zwönitz, Erzbischof)",
    "Hofrat Carl Egon von Moor": "Moor, Karl Egon von",
    "Berta von Torfstich": "Berta (Zwönitz, Äbtissin)",
    "Ludwig V. (HRR)": "Ludwig V. (Heiliges Römisches Reich, Kaiser)",
    "Louis V., Fürst von Aue": "Ludwig V. (Aue, Fürst)",
    "Giovanni Zwirn": "Zwirn, Johann",
    "Zwirnius, Joannes": "Zwirn, Johann",
    "Gero von Torfstich": "Gero, Aue (Graf)",
    "Luise Nadelin": "Nadel, Amalie Luise",
    "Otto Zwirne": "Zwirn, Otto",
    "Paulus Garn": "Garnius, Paul",
    "Amalie Luise Faden geb. Torfstich": "Faden, Amalie",
    "Amalie Luise Torfstich, verh. Faden": "Faden, Amalie",
    "Luise de Spule": "Spule, Madame de",
}


@pytest.mark.parametrize("rare_uses", [40, 0])
def test_finds_rulers_and_names_as_letters_give_them(monkeypatch, rare_uses):
    monkeypatch.setattr("authority.lookup.names.gathering.RARE_USES", rare_uses)
    imported(*(PERSON + f"100 {name}" for name in RULERS))
    assert_first(AS_IN_LETTERS, "p")


def test_of_two_namesakes_the_dated_one_comes_first():
    imported(PERSON + "100 Moor, Karl", PERSON + "100 Moor, Karl\n548 1759$b1805$4datl")
    forms = ("Karl Moor", "Moor, Karl", "Dr. Karl Moor")
    assert_first(dict.fromkeys(forms, "Moor, Karl 1759-1805"), "p")


def test_finds_bodies():
    imported(
        *(
            BODY + f"110 {name}"
            for name in (
                "Universität Wien", "Universität Wien$bInstitut für Geschichte", "Stadt Wien",
                "Deutsche Gesellschaft für Chirurgie", "Schnell und Steiner", "Schnell GmbH",
                "Kloster St. Marien$gLübeck", "Musée d'Orsay", "Nordrhein-Westfälische Akademie",
                "Technische Hochschule Aue", "Musikschule Aue", "TU Zwönitz", "Stadt Zwönitz",
                "Zwirn und Garn", "Fabrik Zwirn",
                "Akademie der Künste", "Kunstverein Ulm e.V.",
                "Tōkyō Daigaku\n410 $T01$UJpan%%東京大学図書館",
            )
        )
    )  # fmt: skip
    assert_first(
        {
            "Univ. Wien": "Universität Wien",
            "Uni Wien": "Universität Wien",
            "Inst. f. Geschichte der Universität Wien": "Universität Wien. Institut für Geschichte",
            "Dt. Ges. für Chirurgie e.V.": "Deutsche Gesellschaft für Chirurgie",
            "Verlag Schnell & Steiner": "Schnell und Steiner",
            "Sankt Marien Lübeck": "Kloster St. Marien (Lübeck)",
            "TH Aue": "Technische Hochschule Aue",
            "Rektor der Technischen Universität Zwönitz": "TU Zwönitz",
            "Fa. Zwirn & Garn": "Zwirn und Garn",
            "Orsay": "Musée d'Orsay",
            "Akademie, Nordrheinwestfälische": "Nordrhein-Westfälische Akademie",
            "Kunst-Verein zu Ulm": "Kunstverein Ulm e.V.",
            "图书馆": "Tōkyō Daigaku",
        },
        "b",
    )


def test_finds_subjects():
    imported(
        *(
            SUBJECT + f"150 {name}"
            for name in (
                "Baum", "Baumeister", "Museum", "Fotografie", "Tier", "Indigenes Volk", "Potenzial",
                "Chemische Verbindungen", "Zentralbank", "Kohlenbergbau", "Wörterbuch", "F#", "F",
                "Torfabbaumaschine", "Torfabbau", "Maschine",
            )
        ),
        SUBJECT + "150 Kiefer$gPflanze",
        *(SUBJECT + f"150 Kieferb{'x' * n}" for n in range(70)),
    )  # fmt: skip
    assert_first(
        {
            "Bäume": "Baum",
            "Museen": "Museum",
            "Photographie": "Fotografie",
            "Thiere": "Tier",
            "Indigene Völker": "Indigenes Volk",
            "Potential": "Potenzial",
            "Chemische Verbindung": "Chemische Verbindungen",
            "Centralbanken": "Zentralbank",
            "Bergbau": "Kohlenbergbau",
            "Fachwörterbuch": "Wörterbuch",
            "Lexikon/Wörterbuch": "Wörterbuch",
            "Kiefer": "Kiefer (Pflanze)",
            "Maschinen für den Torfabbau": "Torfabbaumaschine",
            "F#": "F#",
            "F": "F",
        },
        "s",
    )


def test_finds_places_and_works():
    imported(
        *(PLACE + f"151 {name}" for name in ("Frankfurt am Main", "Frankfurt$gOder", "Köln")),
        *(PLACE + f"151 {name}" for name in ("Kleinzschachau", "Zschachau", "Groß Moor", "Moor")),
        *(WORK + f"130 Faust\n500 {name}$4aut1" for name in ("Lenau, Nikolaus", "Goethe, Johann")),
    )
    assert_first(
        {
            "Frankfurt a. M.": "Frankfurt am Main",
            "Frankfurt/M.": "Frankfurt am Main",
            "Frankfurt an der Oder": "Frankfurt (Oder)",
            "Cöln": "Köln",
            "Kl. Zschachau": "Kleinzschachau",
            "Gr. Moor": "Groß Moor",
        },
        "g",
    )
    assert_first({"Goethes Faust": "Goethe, Johann: Faust"}, "u")


def test_an_ordinal_chooses_among_the_conferences_of_a_series():
    imported(*(f"005 Tf1\n111 Deutscher Moortag$n{number}." for number in (1, 2, 3, 12)))
    assert_first(
        {
            "Zwölfter Deutscher Moortag": "Deutscher Moortag (12.)",
            "Akten des dritten Deutschen Moortags": "Deutscher Moortag (3.)",
            "Second Moortag": "Deutscher Moortag (2.)",
            "12th Moortag": "Deutscher Moortag (12.)",
        },
        "f",
    )


def test_a_year_may_lack_its_century_on_either_side():
    names = ("Moortag$d1997", "Moortag$d1998", "Torfmesse '04", "Torfmesse '05")
    imported(*(f"005 Tf1\n111 {name}" for name in names))
    assert_first({"Moortag '98": "Moortag (1998)", "Torfmesse 2005": "Torfmesse '05"}, "f")


@pytest.mark.parametrize("others", [0, 90])
def test_extra_words_tell_namesakes_apart(others):
    namesake = PERSON + "100 Müller, Hans\n548 {}$4datl\n{}"
    imported(
        SUBJECT + "150 Chemiker\n797 040098214",
        *(namesake.format(1500 + n, "550 Maler$4berc") for n in range(others)),
        namesake.format("1901$b1970", "550 !040098214!$4berc"),
        namesake.format("1911$b1980", "551 Görlitz$4ortg"),
        namesake.format("1921$b1990", "510 Siemens AG$4affi"),
    )
    assert_first(
        {
            "Hans Müller Chemiker": "Müller, Hans 1901-1970",
            "Chemiker Müller": "Müller, Hans 1901-1970",
            "Hans Müller aus Görlitz": "Müller, Hans 1911-1980",
            "Müller, Hans (Siemens)": "Müller, Hans 1921-1990",
            "Dr. H. Müller, gest. 1980": "Müller, Hans 1911-1980",
            "Hans Müller * 3.4.1922": "Müller, Hans 1921-1990",
        },
        "p",
    )


def test_weaker_hits_are_marked_and_nonsense_finds_nothing():
    imported(PERSON + "100 Mann, Thomas", PERSON + "100 García Márquez, Gabriel")
    kinds = {
        typed: [(hit.kind, hit.is_weak) for hit in search(typed, Scope())]
        for typed in ("Gabriel García Márquez", "Th. Mann", "Thomas Mnan", "Thomas Xylander", "Dr.")
    }
    assert kinds == {
        "Gabriel García Márquez": [("exact", False)],
        "Th. Mann": [("similar", True)],
        "Thomas Mnan": [("typo", True)],
        "Thomas Xylander": [],
        "Dr.": [],
    }


def test_similar_names_keep_to_the_filter_and_lead_to_the_winner_of_a_redirect():
    imported(
        PERSON.replace("Tp3", "Tp1") + "035 gnd/118540238\n100 Gewinner, Otto",
        PERSON + "010 u\n035 gnd/185808069\n100 Mann, Theodor\n682 !118540238!",
        PERSON.replace("piz", "pxl") + "100 Mann, Thomas",
    )
    assert set(found("Th. Mann")) == {"Gewinner, Otto", "Mann, Thomas"}
    assert found("Th. Mann", entity_code="pxl") == ["Mann, Thomas"]


def test_digits_stand_for_the_number_that_begins_a_compound():
    names = ("Zwanzigjähriger Streit", "Neunjähriger Streit", "Streit", "Vierfelderbau", "Bau")
    imported(*(SUBJECT + f"150 {name}" for name in names))
    cases = dict.fromkeys(("20-jähriger Streit", "20jähriger Streit"), names[0])
    assert_first(cases | {"4-Felder-Bau": "Vierfelderbau"}, "s")


def test_a_long_name_with_all_the_words_does_not_hide_one_that_is_typed_in_full():
    imported(
        BODY + "110 Otto-Moor-Institut",
        BODY + "110 Otto-Moor-Universität Torfau$bInstitut für Fragen der Spinnerei",
    )
    assert "Otto-Moor-Institut" in found("Otto-Moor-Institut Torfau", types=("b",))


def test_a_legal_form_in_short_speaks_for_the_body():
    imported(BODY + "110 Zwirnau Aktiengesellschaft", PERSON + "100 Zwirnau, Emil")
    assert_first({"Zwirnau AG": "Zwirnau Aktiengesellschaft"}, "b")


def test_a_river_or_a_neighbour_in_short_only_tells_places_apart():
    imported(
        *(f"{PLACE}151 {name}" for name in ("Torfau", "Hagen", "Moorhof$gLahn", "Moorhof$gRhein")),
        BODY + "110 Kunstverein Aue a. Rh.",
        PERSON + "100 Hagen, Bernhard",
        PERSON + "100 Moor, Karl Anton",
    )
    cases = dict.fromkeys(("Torfau a. Rh.", "Torfau b. Hagen", "Torfau i.W."), "Torfau")
    cases |= {"Moorhof a. d. L.": "Moorhof (Lahn)", "Moorhof a. Rh.": "Moorhof (Rhein)"}
    assert_first(cases, "g")
    assert_first(dict.fromkeys(("karl a. moor", "Karl Moor a. D."), "Moor, Karl Anton"), "p")


def test_an_abbreviation_is_a_title_only_before_another_title():
    districts = (f"{PLACE}151 Torfau-{chr(65 + n % 26)}{'aeiou'[n // 26]}dorf" for n in range(90))
    imported(*districts, BODY + "110 Universität Torfau", PERSON + "100 Moor, Karl")
    assert_first(dict.fromkeys(("Univ. Torfau", "Univ Torfau"), "Universität Torfau"), "b")
    assert_first(dict.fromkeys(("Univ.-Prof. Karl Moor", "Abt Karl Moor"), "Moor, Karl"), "p")


def test_a_shared_year_alone_makes_no_name_similar():
    imported(*(f"{SUBJECT}150 {name}" for name in ("M 50", "Vertrag von 1850", "Krieg$g1920-1926")))
    assert found("Dr. Nanni v. Xylander (1850-1920)") == []
    assert found("Friedensvertrag 1850") == ["Vertrag von 1850"]
    assert found("1920 1927") == ["Krieg (1920-1926)"]


def test_older_spellings_with_v_for_u_or_without_a_hyphen():
    names = ("Quellenkunde", "Photo-Zelle", "Zelle", "Brennstoff-Zelle")
    imported(*(f"{SUBJECT}150 {name}" for name in names), PERSON + "100 Mulius, Augustus")
    assert_first({"Qvellenkvnde": "Quellenkunde", "Fotozelle": "Photo-Zelle"}, "s")
    assert_first({"AVGVSTVS MVLIVS": "Mulius, Augustus"}, "p")


def test_a_rulers_number_in_words():
    numerals = ("I", "IV", "V", "VI", "IX", "XIV")
    imported(*(f"{PERSON}100 $PAdalbero$n{numeral}.$lAue, Herzog" for numeral in numerals))
    cases = {
        "Adalbero der Vierte": "IV",
        "Herzog Adalbero der Fünfte von Aue": "V",
        "Adalbero der Vierzehnte, Herzog": "XIV",
        "Adalbero the Ninth": "IX",
    }
    assert_first({typed: f"Adalbero {n}. (Aue, Herzog)" for typed, n in cases.items()}, "p")


def test_foreign_plurals_and_the_plural_of_a_compounds_last_part():
    names = (
        "Atlas",
        "Atlantik",
        "Lexikon",
        "Lexikalisierung",
        "Index",
        "Schema",
        "Wassertorfmühle",
    )
    imported(*(f"{SUBJECT}150 {name}" for name in names))
    cases = {"Atlanten": "Atlas", "Lexika": "Lexikon", "Indizes": "Index", "Schemata": "Schema"}
    assert_first(cases | {"Torfmühlen": "Wassertorfmühle"}, "s")


def test_the_typed_capitals_and_signs_come_first():
    names = ("MAN", "Man", "Rat", "RAT", "F*", "F#", "F")
    imported(*(f"{SUBJECT}150 {name}" for name in names))
    assert_first({name: name for name in names}, "s")
