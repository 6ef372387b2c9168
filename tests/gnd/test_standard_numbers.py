import pytest

from authority.gnd.standard_numbers import SYSTEMS, address_of, is_right, parse_address, recognise


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("https://orcid.org/0000-0002-1825-0097", ("orcid", "0000-0002-1825-0097")),
        ("orcid.org/0000-0003-0880-900x/", ("orcid", "0000-0003-0880-900X")),
        ("ORCID iD: 0000000218250097", ("orcid", "0000-0002-1825-0097")),
        ("0000-0002-1825-0097", ("orcid", "0000-0002-1825-0097")),
        ("0000000120999104", ("isni", "0000 0001 2099 9104")),
        ("http://www.isni.org/isni/0000%200001%202099%209104", ("isni", "0000 0001 2099 9104")),
        ("https://viaf.org/viaf/24602065/#Goethe", ("viaf", "24602065")),
        ("https://viaf.org/de/viaf/24602065", ("viaf", "24602065")),
        ("https://m.wikidata.org/wiki/Q5879?uselang=de", ("wikidata", "Q5879")),
        ("q5879", ("wikidata", "Q5879")),
        ("https://www.geonames.org/2812482/weimar.html", ("geonames", "2812482")),
        ("https://id.loc.gov/authorities/names/n79003362.html", ("lccn", "n79003362")),
        ("lccn: n 79-3362", ("lccn", "n79003362")),
        ("https://de.wikipedia.org/wiki/Q5879", None),
        ("https://example.org/orcid.org/0000-0002-1825-0097", None),
        ("24602065", None),
    ],
)
def test_recognises_what_is_pasted(text, number):
    assert recognise(text) == number


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_example_is_right_and_its_address_leads_back(system):
    example = SYSTEMS[system].example
    assert is_right(system, example)
    if address := address_of(system, example):
        assert parse_address(address) == (system, example)


@pytest.mark.parametrize("system", ["orcid", "isni", "ror", "isbn", "issn", "ismn", "lei"])
def test_another_last_digit_is_wrong_and_has_no_address(system):
    example = SYSTEMS[system].example
    wrong = example[:-1] + str((int(example[-1]) + 1) % 10)
    assert (is_right(system, wrong), address_of(system, wrong)) == (False, None)
