import pytest

from authority.gnd.record import Name
from authority.lookup.advice.namesakes import WantedName, records_named, records_named_each
from tests.helpers import BODY, PLACE, SUBJECT, imported


@pytest.mark.django_db
def test_many_names_find_what_each_finds_alone(django_assert_num_queries):
    imported(
        PLACE + "151 Weimar",
        PLACE + "151 Weimar$gLahn",
        PLACE + "151 Köln\n451 Cöln",
        PLACE + "151 Bezirk 7$gWien",
        BODY + "110 Oper",
        SUBJECT + "150 Oper",
        SUBJECT + "150 Singspiel\n450 Oper",
        *(f"{PLACE}151 Neustadt$gNr. {number}" for number in range(12)),
    )
    texts = ["Weimar", "Koeln", "Köln", "Cöln", "Bezirk 7", "Oper", "Neustadt", 'a "b", {c}\\']
    names = [
        WantedName(Name("s", (("a", text),)), types)
        for text in texts
        for types in ("g", "s", "sbg")
    ]
    with django_assert_num_queries(3):
        found = records_named_each(names)
    assert found == {each: records_named(each.name, each.types) for each in names}
    assert {is_certain for rows, is_certain in found.values() if rows} == {True, False}
