import pytest
from hypothesis import given
from hypothesis import strategies as st

from authority.gnd.record import Field, Record
from authority.gnd.three_way import MINE, THEIRS, join_edits
from tests.helpers import lines, record

BASE = "150 Oper\n450 Singspiel\n450 Musikdrama\n670 Brockhaus"


def joined(mine, theirs, choice=None):
    versions = [record(text) for text in (BASE, mine, theirs)]
    collisions = join_edits(*versions).open
    result = join_edits(*versions, {item.key: choice for item in collisions})
    return lines("pica3", result.record), [item.tag for item in collisions]


def test_changes_to_different_fields_with_one_tag_do_not_collide():
    mine = BASE.replace("Singspiel", "Singspiele") + "\n670 Duden"
    theirs = BASE.replace("450 Musikdrama\n", "") + "\n670 Meyer\n670 Duden"
    assert joined(mine, theirs) == (
        ["150 Oper", "450 Singspiele", "670 Brockhaus", "670 Meyer", "670 Duden"],
        [],
    )


@pytest.mark.parametrize(
    ("choice", "variants"),
    [(MINE, ["450 Singspiele", "450 Musikdrama"]), (THEIRS, ["450 Musikdrama"])],
)
def test_a_change_collides_with_a_removal(choice, variants):
    result, tags = joined(
        BASE.replace("Singspiel", "Singspiele"), BASE.replace("450 Singspiel\n", ""), choice
    )
    assert (result[1:-1], tags) == (variants, ["450"])


def test_two_additions_of_a_field_that_may_occur_once_collide():
    assert joined(BASE + "\n043 XA-DE", BASE + "\n043 XA-AT")[1] == ["043"]


VARIANTS = st.lists(st.sampled_from("abcdefgh"), unique=True).map(
    lambda names: Record(tuple(Field("450", (("a", name),)) for name in names))
)


@given(VARIANTS, VARIANTS, VARIANTS)
def test_nothing_new_is_dropped_unasked_and_nothing_is_doubled(base, mine, theirs):
    result = join_edits(base, mine, theirs)
    shown = {*result.record.fields, *(item.theirs for item in result.open)}
    assert {*mine.fields, *theirs.fields} - set(base.fields) <= shown
    assert len(set(result.record.fields)) == len(result.record.fields)
