import pytest

from authority.actions.editing.saving import create_record, update_record
from authority.actions.site.examples import add_examples, remove_examples
from authority.gnd.tables import read_table
from authority.models import (
    SYSTEM,
    AuthorityRecord,
    IndexedName,
    Relation,
)
from authority.resources import FIXTURE_DIR
from tests.helpers import CORPUS, PLACE, SUBJECT, command, imported, named, needs_corpus, record

pytestmark = pytest.mark.usefixtures("examples")


def test_the_examples_cover_every_type_link_each_other_and_break_no_rule():
    assert set(AuthorityRecord.objects.values_list("type", flat=True)) == set("pbfugs")
    assert not Relation.objects.filter(target=None).exclude(number="").exists()
    result = command("validate_records", FIXTURE_DIR / "examples.pica3", "--json")
    assert [finding for finding in result.json_lines if finding["severity"] != "hint"] == []


@needs_corpus
def test_only_known_real_numbers_are_used():
    real = {
        (row["name"], row["gnd_number"], row["idn"])
        for row in read_table(CORPUS.parent / "format/gnd-numbers.tsv")
    }
    numbered = set(
        AuthorityRecord.objects.filter(local_id="").values_list("heading", "gnd_id", "idn")
    )
    assert len(numbered) > 20
    assert numbered <= real


def test_removing_them_leaves_nothing():
    count = AuthorityRecord.objects.count()
    assert remove_examples(by=SYSTEM) == (count, 0)
    assert not IndexedName.objects.exists()


def test_removing_them_spares_what_was_edited_imported_or_is_linked():
    create_record(
        record(SUBJECT + f"150 Slipper\n550 !{named('Lederschuh').number}!$4obge"), by=SYSTEM
    )
    update_record(named("Luftalgen"), record(SUBJECT + "150 Aerophyten"), version=1, by=SYSTEM)
    imported(PLACE + "035 gnd/4065105-8\n151 Weimar\n451 Echt")
    assert remove_examples(by=SYSTEM)[1] == 2
    assert {row.heading for row in AuthorityRecord.objects.all()} == {
        "Slipper",
        "Lederschuh",
        "Schuh",
        "Aerophyten",
        "Weimar",
    }
    add_examples(by=SYSTEM)
    assert named("Weimar").names.count() == 2
