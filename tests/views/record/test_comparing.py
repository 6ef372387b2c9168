import pytest
from django.template.loader import render_to_string
from lxml import html

from authority.views.record.comparing import Side, compare
from tests.helpers import PERSON, record, words
from tests.views.reading import marks, plain_user, table_rows


def shown(user, *texts):
    sides = [Side("", record(PERSON + "100 Muster, Erika\n" + text)) for text in texts]
    context = {"comparison": compare(user, *sides)}
    return html.fragment_fromstring(render_to_string("record/comparison.html", context), "div")


def test_only_the_words_that_differ_are_marked(cataloguer):
    table = shown(cataloguer, "551 Bad <Ems>$4ortg$vum 1900", "551 Bad <Ems>$4orts$vum 1901")
    assert marks(table) == ["ortg", "1900", "orts", "1901"]
    assert table_rows(table)[0][1] == "Bad <Ems>$4ortg$vum 1900"


@pytest.mark.parametrize(
    ("before", "after", "row"),
    [
        ("670 NDB$bBand 1", "670 NDB$bBand 2", ["Source", "NDB · Band 1", "NDB · Band 2"]),
        ("551 Bonn$4ortg", "551 Wien$4ortg", ["Place of birth", "Bonn", "Wien"]),
        (
            "551 Bonn$4ortg",
            "551 Bonn$4orts",
            ["Place", "Place of birth: Bonn", "Place of death: Bonn"],
        ),
        (
            "551 Weimar$4ortg",
            "551 !040651053!Weimar$4ortg",
            ["Place of birth", "Place: Weimar", "Weimar · 040651053"],
        ),
        (
            "400 $PAnna Lena",
            "400 Anna Lena",
            ["Other name", "Personal name: Anna Lena", "Surname: Anna Lena"],
        ),
    ],
)
def test_fields_that_differ_read_differently_with_plain_labels(db, before, after, row):
    assert table_rows(shown(plain_user(), before, after)) == [row]


def test_a_change_of_order_alone_is_told(cataloguer):
    assert words(shown(cataloguer, "400 A\n400 B", "400 B\n400 A")) == "In another order: 400"
    assert words(shown(cataloguer, "400 A", "400 A")) == "No field differs."
