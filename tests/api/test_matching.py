"""Which candidate reconciliation matches by itself."""

import gzip
import re

import pytest

from authority.api.matching import candidates_for
from authority.api.properties import properties
from authority.api.types import CLASSES
from authority.models import current_code_lists
from tests.helpers import BODY, CORPUS, PERSON, PLACE, SUBJECT, WORK, imported, needs_corpus

pytestmark = pytest.mark.django_db

OTT = "Ott, Anna"


@pytest.fixture
def stock():
    imported(
        PLACE + "035 gnd/4065105-8\n151 Weimar\n451 Vimaria\n797 040651053",
        PLACE + "035 gnd/4108008-7\n151 Weimar$gLahn",
        PERSON + "100 Ott, Anna\n375 f\n548 1801$b1870$4datl\n548 03.04.1801$4datx\n"
        "551 !040651053!$4ortg\n551 München$4orts\n550 Malerin$4berc",
        PERSON + "100 $PKyros\n548 v590$bv522$4datl",
        PERSON + "100 Merk, Paul\n548 1900$4datl",
        PERSON + "100 Merk, Paul Otto\n548 1930$4datl\n551 Jena$4ortg",
        PERSON + "100 Böll, Eva\n400 Boell, Eva",
        WORK.replace("wit", "wim") + "130 Die @Undine\n500 Lortzing, Albert$4kom1",
        *(f"{SUBJECT}150 {name}" for name in ("Poet", "Bär", "C++", "C#", "Musik Schule")),
    )


def results(text, types=None, **values):
    given = [{"pid": name, "v": value} for name, value in values.items()]
    query = {"query": text, "type": types, "properties": given, "limit": None}
    return candidates_for(query, properties(current_code_lists()))


def match(text, types=None, **values):
    """As OpenRefine sees it: the candidate with the highest score, if that is the match."""
    first, *others = results(text, types, **values) or [{"match": False}]
    assert not any(other["match"] for other in others)
    assert not first["match"] or all(other["score"] < first["score"] for other in others)
    return first["name"] if first["match"] else None


def test_only_the_real_spelling_matches(stock):
    expected = {
        "Pot": None,
        "Bar": None,
        "Schule Musik": None,
        "Anna, Ott": None,
        "Eva Boll": None,
        "C#": "C#",
        "bär": "Bär",
        "Eva Boell": "Böll, Eva",
        "Anna Ott (1801–1870)": OTT,
        "Albert Lortzing: Die Undine": "Lortzing, Albert: Die Undine",
        "https://d-nb.info/gnd/4065105-8": "Weimar",
    }
    assert {text: match(text) for text in expected} == expected


def test_another_systems_number_matches_only_where_the_system_is_clear():
    imported(
        PERSON + "024 viaf: 118540238\n024 wikidata: Q5879\n024 geonames: 54321\n100 Ott, Anna"
    )
    unsure = ["118540238", "https://d-nb.info/gnd/118540238", "54321"]
    assert [(len(results(text)), match(text)) for text in unsure] == [(1, None)] * 3
    sure = ["https://viaf.org/viaf/118540238", "VIAF 118540238", "Q5879"]
    assert [match(text) for text in sure] == [OTT] * 3


def test_a_further_forename_leaves_the_choice_to_the_properties(stock):
    assert match("Paul Merk") is None
    assert match("Paul Merk", placeOfBirth="Jena") is None
    assert match("Paul Merk", dateOfBirth=1900) == "Merk, Paul"


def test_a_value_agrees_or_contradicts_or_says_nothing(stock):
    cases = [
        ("dateOfBirth", "1801-04-03", 1),
        ("dateOfBirth", "1801-12-24", -1),
        ("dateOfBirth", 1801.0, 1),
        ("dateOfBirth", "unbekannt", 0),
        ("dateOfBirth", "1810-1870", -1),
        ("dateOfBirth", "1800-1802", 0),
        ("dateOfBirth", None, 0),
        ("dateOfBirth", [None, " "], 0),
        ("dateOfBirthAndDeath", "1801–1870", 1),
        ("dateOfBirthAndDeath", "1801-1871", -1),
        ("dateOfBirthAndDeath", "-1870", 1),
        ("dateOfBirthAndDeath", "1900", -1),
        *(("dateOfBirthAndDeath", text, 1) for text in ("1801 bis 1870", "*1801 †1870", "† 1870")),
        *(("dateOfBirthAndDeath", text, -1) for text in ("1801—1871", "(* 1790, † 1850)", "†1850")),
        *(("dateOfBirthAndDeath", text, -1) for text in ("17. Jh.", "nach 1900", "vor 1800")),
        *(("dateOfBirthAndDeath", text, 0) for text in ("18./19. Jh.", "nach 1850", "0000")),
        ("dateOfBirthAndDeath", "1801-9999", 1),
        *(("dateOfBirth", text, -1) for text in ("vor 1800", "nach 1802", "20. Jh.", "1749/50")),
        *(("dateOfBirth", text, 0) for text in ("vor 1802", "Ende 18. Jh.", "1801 oder 1802")),
        *(("dateOfBirth", text, 0) for text in ("0000-00-00", 0, "31.12.9999", "03.04.01")),
        ("dateOfBirth", "03.04.12", -1),
        ("placeOfBirth", {"id": None, "name": None}, 0),
        ("placeOfBirth", {"id": "Q3955", "name": "Weimar"}, 1),
        ("placeOfBirth", {"id": "Q3150", "name": "Jena"}, -1),
        ("placeOfBirth", {"id": "Q3955"}, 0),
        ("placeOfBirth", {"id": "https://d-nb.info/gnd/4065105-8", "name": "x"}, 1),
        ("placeOfBirth", {"id": "4108008-7", "name": "Weimar"}, -1),
        ("placeOfBirth", "040651053", 1),
        ("placeOfBirth", "Vimaria", 1),
        ("placeOfBirth", "Weimar, Thüringen", 1),
        ("placeOfBirth", "Weimar (Lahn)", -1),
        ("placeOfDeath", {"id": "4127793-4", "name": "München"}, 1),
        ("placeOfDeath", {"id": "4065105-8"}, -1),
        ("placeOfDeathAsLiteral", "Munchen", 0),
        ("associatedPlace", "München", 1),
        ("professionOrOccupation", ["Bäcker", "malerin"], 1),
        ("professionOrOccupation", "Maler", 1),
        ("professionOrOccupation", "Bäckerin", -1),
        *(("placeOfDeath", text, 1) for text in ("München an der Isar", "München/Obb.")),
        *(("placeOfDeath", text, 0) for text in ("München-Pasing", "München Land")),
        ("gender", "https://d-nb.info/standards/vocab/gnd/gender#male", -1),
        *(("gender", text, 1) for text in ("Frau", "weibl.", {"id": "Q1", "name": "weiblich"})),
        ("gender", "Mann", -1),
        ("gender", "https://d-nb.info/standards/vocab/gnd/gender#notKnown", 0),
        *((name, "unbekannt", 0) for name in ("gender", "placeOfBirth", "geographicAreaCode")),
        *(("placeOfDeath", text, 0) for text in ("?", "o. O.", "k.A.")),
        ("geographicAreaCode", "XA-DE-TH", 1),
        ("geographicAreaCode", {"id": "Q183", "name": "Deutschland"}, 1),
        ("geographicAreaCode", {"id": "Q38872", "name": "Preußen"}, 0),
        ("geographicAreaCode", "Deutschland", 1),
        ("geographicAreaCode", "FR", -1),
    ]
    plain = results(OTT)[0]["score"]
    for name, value, expected in cases:
        first = results(OTT, **{name: value})[0]
        outcome = ((first["score"] - plain) // 10, first["match"])
        assert outcome == (expected, expected >= 0), (name, value)


@pytest.mark.parametrize(
    ("place", "fitting", "other"),
    [
        ("Frankfurt am Main", ["Frankfurt a. M.", "Frankfurt/M."], "Frankfurt a. O."),
        ("Halle$gSaale", ["Halle a.d.S.", "Halle/S."], "Halle i. W."),
        ("St. Gallen", ["Sankt Gallen"], "St. Goar"),
    ],
)
def test_an_abbreviated_name_does_not_contradict(place, fitting, other):
    imported(PERSON + f"100 Ott, Anna\n551 {place}$4ortg")
    assert all(match(OTT, placeOfBirth=text) for text in fitting)
    assert not match(OTT, placeOfBirth=other)


def test_a_date_outside_the_life_contradicts_a_record_that_lacks_such_a_date():
    imported(
        PERSON + "100 Ott, Anna\n548 1948$4datl",
        PERSON + "100 Merk, Paul\n548 $b1750$4datl",
        BODY + "110 Zunft\n548 1400$4datb",
    )
    for death in ("1850", "vor 1900", "19. Jh.", "3.4.1947"):
        assert match(OTT, dateOfDeath=death) is None, death
    for death in ("1948", "2020-01-03", "um 1945", "03.04.99", "0000", ["1850", "2001"]):
        assert match(OTT, dateOfDeath=death) == OTT, death
    assert match(OTT, dateOfBirthAndDeath="† 1850") is None
    births = {"1680": "Merk, Paul", "1751": None, "1580": None}
    assert {year: match("Merk, Paul", dateOfBirth=year) for year in births} == births
    assert [match("Zunft", dateOfTermination=year) for year in (1390, 1869)] == [None, "Zunft"]


def test_the_number_of_another_record_contradicts_one_that_has_no_gnd_number(stock):
    assert match(OTT, gndIdentifier="4065105-8") is None
    assert match(OTT, gndIdentifier="118540238") == OTT
    assert match(OTT, gndIdentifier=results(OTT)[0]["id"]) == OTT


@pytest.mark.parametrize("birthplace", ["Münster", "!4040608-8!"])
def test_a_value_that_spells_another_record_contradicts_its_look_alike(birthplace):
    imported(
        PLACE + "035 gnd/4040608-8\n151 Münster",
        *(f"{BODY}110 {name}" for name in ("MAN", "Man")),
        PERSON + f"100 Ott, Anna\n510 MAN$4affi\n551 {birthplace}$4ortg",
    )
    assert match(OTT, placeOfBirth="Munster") == OTT
    imported(PLACE + "151 Munster")
    assert match(OTT, placeOfBirth="Munster") is None
    assert [match(OTT, affiliation=name) for name in ("MAN", "Man")] == [OTT, None]


def test_an_unknown_country_contradicts_none():
    imported(PERSON.replace("XA-DE", "ZZ") + "100 Ott, Anna", PERSON + "100 Merk, Paul")
    assert match(OTT, geographicAreaCode="FR") == OTT
    assert match("Merk, Paul", geographicAreaCode="ZZ") == "Merk, Paul"


def test_a_year_before_christ_is_not_that_year_after(stock):
    deaths = ["-0522", "522 v. Chr.", -522, "522"]
    assert [match("Kyros", dateOfDeath=death) for death in deaths] == [*["Kyros"] * 3, None]


def test_the_classes_of_the_ontology_narrow_the_search(stock):
    assert match(OTT, "DifferentiatedPerson") == OTT
    assert match(OTT, "https://d-nb.info/standards/elementset/gnd#Person") == OTT
    assert results(OTT, "Family") == []
    assert match("Die Undine", ["Manuscript", "MusicalWork"]) == "Lortzing, Albert: Die Undine"


@needs_corpus
def test_every_class_and_long_property_name_is_in_the_ontology():
    ontology = gzip.decompress((CORPUS / "rdf/gnd-ontology.rdf.gz").read_bytes()).decode()
    names = {name for name in properties(current_code_lists()) if len(name) > 4} | CLASSES.keys()
    assert names - set(re.findall(r"#(\w+)", ontology)) == {"entityCode"}
