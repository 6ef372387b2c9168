from hypothesis import given
from hypothesis import strategies as st

from authority.gnd.alignment import aligned
from authority.gnd.record import Field, Record
from tests.helpers import record


def rows(*texts, tag):
    records = [record("005 Tp1\n100 Muster\n" + text) for text in texts]
    return [
        [
            None if position is None else side.fields[position].subfields[0][1]
            for side, position in zip(records, row.positions, strict=True)
        ]
        for row in aligned(*records)
        if row.tag == tag
    ]


def test_a_changed_field_stands_beside_its_counterpart_and_not_its_neighbour():
    assert rows("551 Bonn$4ortg\n551 Wien$4orts", "551 Graz$4orts", tag="551") == [
        ["Bonn", None],
        ["Wien", "Graz"],
    ]
    assert rows("400 Meier\n400 Mustermann", "400 Musterman\n400 Schulz", tag="400") == [
        ["Meier", None],
        ["Mustermann", "Musterman"],
        [None, "Schulz"],
    ]


def test_numbers_of_different_systems_never_pair():
    assert rows("024 viaf: 12345", "024 geonames: 12345", tag="024") == [
        ["viaf", None],
        [None, "geonames"],
    ]


def test_what_two_later_sides_both_added_shares_a_row():
    assert rows("", "400 Neu", "400 Neu", tag="400") == [[None, "Neu", "Neu"]]


FIELDS = st.builds(
    lambda tag, text: Field(tag, (("a", text),)),
    st.sampled_from(["150", "450", "670", "070A"]),
    st.text("ab ", max_size=4),
)


@given(st.lists(st.lists(FIELDS, max_size=6).map(Record.of), min_size=1, max_size=3))
def test_every_field_is_in_exactly_one_row(records):
    found = aligned(*records)
    for side, item in enumerate(records):
        positions = [row.positions[side] for row in found if row.positions[side] is not None]
        assert sorted(positions) == list(range(len(item.fields)))
