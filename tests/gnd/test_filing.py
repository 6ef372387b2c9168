from itertools import pairwise

import pytest

from authority.gnd.filing import register_key, typed_register_key
from authority.gnd.folding import filing_key


@pytest.mark.parametrize(
    "names",
    [
        [
            "Tagung (3. : 2001)",
            "Tagung (28. : 1950)",
            "Tagung (100.)",
            "Tagung (20000.)",
            "Tagung A",
        ],
        ["Karl II.", "Karl IV. (Böhmen)", "Karl V.", "Karl IX.", "Karl XII.", "Karl, Anna"],
        ["Psalm 9", "Psalm XXIII", "Psalm 90"],
        ["Vitamin B2", "Vitamin B12", "Vitamin C", "Vitamin D"],
        ["2 Brüder", "IX. Armeekorps", "10 Gebote", "Aal"],
    ],
)
def test_numbers_file_by_value(names):
    assert all(one < other for one, other in pairwise(map(register_key, names)))


@pytest.mark.parametrize(
    "name",
    ["Mann, V.", "Lenin, V. I.", "Verein e. V.", "Verein e.V.", "V. Müller", "Li, Xi", "Radio XL"],
)
def test_initials_and_acronyms_are_no_numerals(name):
    assert register_key(name) == filing_key(name)


def test_a_numeral_may_be_typed_in_lower_case():
    assert typed_register_key("ludwig xiv") == register_key("Ludwig XIV.")
    assert typed_register_key("ludwig v") == filing_key("Ludwig v")


def test_points_between_thousands_do_not_part_a_number():
    names = ["9 Orte", "999 Orte", "1.000 Orte", "1001 Orte", "20.000 Orte", "1.000.000 Orte"]
    assert sorted(names, key=register_key) == names
    assert register_key("Version 1.2.345") == register_key("Version 1 2 345")
