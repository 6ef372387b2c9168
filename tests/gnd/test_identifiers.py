import pytest

from authority.gnd.identifiers import (
    derived_local_id,
    is_local,
    is_valid,
    new_local_id,
    parse_number,
)


@pytest.mark.parametrize(
    "number", ["118540238", "4135467-9", "2012345-0", "101234567X", "80535-X", "110-7"]
)
def test_accepts_right_check_digits(number):
    assert is_valid(number)


@pytest.mark.parametrize(
    "number", ["2012345-6", "1012345678", "118540239", "4135467", "", "٤١٣٥٤٦٧-9"]
)
def test_refuses_wrong_numbers(number):
    assert not is_valid(number)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        (" 4065105-8 ", "4065105-8"),
        ("(DE-588)4065105-8", "4065105-8"),
        ("http://d-nb.info/gnd/4065105-8", "4065105-8"),
        ("https://d-nb.info/gnd/4065105-8/about/html", "4065105-8"),
        ("!04054883x!", "04054883X"),
        ("gnd/118540238", "118540238"),
        ("1914-1918", None),
        ("Weimar", None),
    ],
)
def test_finds_the_number_in_what_people_paste(text, number):
    assert parse_number(text) == number


def test_a_local_identifier_is_linkable_and_cannot_pass_for_a_gnd_number():
    number = new_local_id()
    assert is_local(number)
    assert number.startswith("LOK-")
    assert parse_number(number.lower()) == number


def test_a_derived_identifier_never_changes_as_stored_records_depend_on_it():
    assert derived_local_id("DE-627 1237335248") == "LOK-M2QQBPEXK4"
