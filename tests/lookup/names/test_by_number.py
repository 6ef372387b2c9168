import pytest

from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from tests.helpers import PERSON, PLACE, WORK, found, imported

pytestmark = pytest.mark.django_db

NUMBERED = PERSON + (
    "024 isni: 0000 0001 2099 9104\n024 orcid: https://orcid.org/0000-0002-4659-564X\n"
    "024 viaf: 24602065\n024 wikidata: Q5879\n024 lccn: n 79003362\n024 filmportal: ab12-cd34\n"
    "035 gnd/118540238\n039 pnd/172385830\n039 gkd/16271103-7\n100 Muster, Eva\n797 040651053"
)


def test_any_number_and_its_address_finds_the_record():
    imported(NUMBERED, PERSON + "024 viaf: 5879\n100 Anders, Otto")
    typed = [
        "0000 0001 2099 9104", "0000000120999104", "ISNI 0000 0001 2099 9104",
        "https://isni.org/isni/0000000120999104", "0000-0002-4659-564x",
        "ORCID iD: https://orcid.org/0000-0002-4659-564X", "24602065", "VIAF-ID 24602065",
        "http://viaf.org/viaf/24602065/#Muster", "q5879", "https://www.wikidata.org/wiki/Q5879",
        "n79-3362", "https://id.loc.gov/authorities/names/n79003362.html", "AB12-CD34",
        "https://www.filmportal.de/person/ab12-cd34", "172385830", "pnd/172385830",
        "(DE-588a)172385830", "(DE-588b)16271103-7", "GKD 16271103-7", "PND 118540238",
        "http://d-nb.info/gnd/16271103-7", "GND-Nr. 118540238", "IDN: 040651053",
        "lobid.org/gnd/118540238.json", "https://explore.gnd.network/gnd/118540238?term=eva",
        "https://portal.dnb.de/opac.htm?method=simpleSearch&cqlMode=true&query=nid%3D118540238",
        "https://katalog.dnb.de/DE/resource.html?id=040651053&pr=0",
        "https://explore.gnd.network/en/gnd/118540238", "GND: 118540238.", "\u200b118540238",
        "$0(DE-588)118540238", "16271103–7", "Muster (GND 118540238)", "wd:Q5879",
        "https://www.deutsche-biographie.de/pnd118540238.html#ndbcontent", "VIAF=24602065",
        "https://www.deutsche-digitale-bibliothek.de/person/gnd/118540238",
        "VIAF ID: 24602065 (Personal)", "0000‐0002‐4659‐564X",
        "https://scholia.toolforge.org/author/Q5879",
        "https://swb.bsz-bw.de/DB=2.104/SET=1/TTL=1/CMD?ACT=SRCHA&IKT=2999&SRT=RLV&TRM=118540238",
    ]  # fmt: skip
    hits = {text: [(h.record.heading, h.kind) for h in search(text, Scope())] for text in typed}
    assert hits == {text: [("Muster, Eva", "number")] for text in typed}


def test_a_hit_shows_its_number_in_the_usual_form():
    imported(NUMBERED)
    shown = [search(text, Scope())[0].matched for text in ("000000024659564X", "0000000120999104")]
    assert shown == ["orcid 0000-0002-4659-564X", "isni 0000 0001 2099 9104"]


def test_a_number_beside_a_name_finds_its_record():
    imported(NUMBERED, PERSON + "100 Muster, Eva\n548 1900$4datl")
    typed = [
        "(118540238)", "Muster, Eva (118540238)", "118540238 Muster", "Eva Muster\t040651053",
        "Eva Muster (https://orcid.org/0000-0002-4659-564X)", "Muster, E. [0000-0002-4659-564X]",
        "Eva Muster (Q5879)", "Muster, ISNI 0000 0001 2099 9104",
        "Muster <https://viaf.org/viaf/24602065>",
    ]  # fmt: skip
    hits = {text: [hit.record.number for hit in search(text, Scope())] for text in typed}
    assert hits == {text: ["118540238"] for text in typed}
    for text in ("VIAF 118540238", "Muster (VIAF 118540238)", "Muster (118540239)", "Eva 24602065"):
        assert "number" not in [hit.kind for hit in search(text, Scope())], text


def test_a_hit_names_the_number_that_was_typed_and_not_the_record_s_other_one():
    imported(NUMBERED)
    for number in ("118540238", "040651053"):
        assert [hit.matched for hit in search(number, Scope())] == [number]


def test_a_named_system_rules_out_the_same_number_in_another():
    imported(NUMBERED, PLACE + "024 geonames: 24602065\n151 Ort")
    assert found("24602065") == ["Muster, Eva", "Ort"]
    assert found("https://sws.geonames.org/24602065/") == found("24602065", types=("g",)) == ["Ort"]
    assert found("https://example.org/24602065") == []


def test_a_number_that_no_record_has_is_similar_to_no_name():
    imported(WORK + "130 ORCID", WORK + "130 Apollo 8", WORK + "130 Katalog")
    assert found("https://orcid.org/0000-0001-5109-3700") == found("GND 4065105-8") == []
    assert found("https://example.org/katalog/4711") == []
    assert found("https://de.wikipedia.org/wiki/Apollo_8") == ["Apollo 8"]


def test_a_short_number_does_not_hide_the_names_that_have_it():
    imported(PLACE + "024 geonames: 1984\n151 Ort", WORK + "130 1984")
    assert found("1984") == ["1984", "Ort"]


def test_a_number_that_an_update_removes_is_not_found():
    imported(NUMBERED)
    imported(NUMBERED.replace("024 wikidata: Q5879\n", ""))
    assert (found("Q5879"), found("24602065")) == ([], ["Muster, Eva"])
