"""A record's new version rewrites only the derived rows that differ."""

import pytest

from authority.db.sql import fetch
from tests.helpers import PERSON, PLACE, found, imported

pytestmark = pytest.mark.django_db

TABLES = ["indexedname", "othernumber", "relation", "formernumber", "searchterms"]
WEIMAR = PLACE + "151 Weimar\n797 040651053"
BORN_IN_WEIMAR = "551 !040651053!$4ortg"


def person(*lines):
    start = [PERSON + "024 viaf: 24602065", "039 gnd/101488358", "100 Back\\slash, Ida"]
    end = ["670 Wikipedia$uhttps://de.wikipedia.org", "670 ADB", "797 118540238"]
    return "\n".join([*start, *lines, *end])


def rows():
    """A row that is written again gets another place in its table."""
    return {
        (table, *row)
        for table in TABLES
        for row in fetch(f"SELECT ctid::text, record_id FROM authority_{table}")
    }


def rewritten(before):
    return sorted(table for table, _place, _record in rows() - before)


def rank_of_weimar():
    [(rank,)] = fetch("SELECT rank FROM authority_indexedname WHERE text = 'Weimar'")
    return rank


def test_a_new_note_rewrites_no_row():
    imported(f"{WEIMAR}\n\n{person(BORN_IN_WEIMAR)}")
    before = rows()
    assert {table for table, _place, _record in before} == set(TABLES)
    [item] = imported(person(BORN_IN_WEIMAR, "678 $bMalerin"))
    assert (item.outcome, rows()) == ("updated", before)


def test_a_new_variant_adds_only_its_own_row():
    imported(person("400 Strich, Ida"))
    before = rows()
    imported(person("400 Strich, Ida", "400 Schräg, Ida"))
    assert (rewritten(before), before <= rows()) == (["indexedname"], True)
    imported(person("400 Schräg, Ida"))
    assert (len(found("Schräg, Ida")), len(rows())) == (1, len(before))
    uses = dict(fetch("SELECT word, uses FROM authority_indexedword"))
    assert (uses["pida"], uses["pschrag"], uses["pstrich"]) == (2, 1, 0)


def test_a_target_is_ranked_anew_when_a_link_comes_or_goes_but_not_when_it_moves():
    imported(f"{WEIMAR}\n\n{person()}")
    unlinked = rank_of_weimar()
    imported(person(BORN_IN_WEIMAR))
    assert rank_of_weimar() == unlinked + 1
    imported(person("400 Strich, Ida", BORN_IN_WEIMAR))
    assert rank_of_weimar() == unlinked + 1
    imported(person())
    assert rank_of_weimar() == unlinked


def word_uses():
    return dict(fetch("SELECT word, uses FROM authority_indexedword WHERE uses > 0"))


def counted_uses():
    words = "SELECT unnest(tsvector_to_array(words)) FROM authority_indexedname"
    return dict(fetch(f"SELECT word, count(*) FROM ({words}) AS listed(word) GROUP BY word"))


def test_the_word_list_follows_every_change_of_the_names():
    for lines in (
        ["400 Strich, Ida"],
        ["400 Photo, Ida Ida", "400 Strich, Ida"],
        ["400 Strich, Ida", "548 1850$b1900$4datl"],
        [],
        ["400 Photo, Ida"],
    ):
        imported(person(*lines))
        assert word_uses() == counted_uses()
    assert len(found("Foto, Ida")) == 1


@pytest.mark.parametrize("surname", ["Ull", "Uhll", "Ul"])
def test_a_name_is_stored_whose_word_in_the_index_spells_null(surname):
    """The index writes the type before each word, and that of an undifferentiated name is n."""
    for variant in ("", f"400 {surname}, Ida\n", ""):
        [item] = imported(f"005 Tn3\n100 {surname}, Eva\n{variant}797 118540238")
        assert item.outcome in ("created", "updated")
        assert word_uses() == counted_uses()
    assert len(found(f"{surname}, Eva", types=("n",), for_linking=False)) == 1
