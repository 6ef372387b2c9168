"""The short way by which MARC's plain names of persons are read gives what the general one does."""

from itertools import product

from authority.gnd.formats.marc import body_in
from authority.gnd.formats.marc.model import MarcField
from authority.gnd.formats.marc.reading import record_from_marc

NAMES = ["Huch, Ricarda", "Goethe, J. W. \x98von\x9c", "Homer", ", Ida", "A@b, @C", ""]
ENDS = [(), (("d", "1864-1947"),), (("d", "1900-"),), (("d", ""),), (("c", "Dr."),)]
LIFE_DATES = [[], [MarcField("548", "  ", (("a", "1864-1947"), ("4", "datl")))]]


def all_records():
    return [
        record_from_marc(
            [
                MarcField("075", "  ", (("b", entity), ("2", "gndspec"))),
                MarcField(tag, indicators, (("a", name), *end)),
                *dates,
            ]
        )
        for entity, tag, indicators, name, end, dates in product(
            ("piz", "pif"), ("100", "400", "700", "410"), ("1 ", "0 ", ""), NAMES, ENDS, LIFE_DATES
        )
    ]


def test_both_ways_give_the_same_records(monkeypatch):
    short_way, taken = body_in._plain_name_of_person, []

    def refusing(*arguments):
        taken.append(short_way(*arguments))

    with_short_way = all_records()
    monkeypatch.setattr(body_in, "_plain_name_of_person", refusing)
    assert all_records() == with_short_way
    assert len(list(filter(None, taken))) == 2 * len(NAMES) * len(LIFE_DATES)
