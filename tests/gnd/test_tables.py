"""The directory and the shipped code lists against the fact tables that they were made from."""

from authority.gnd.codes import shipped_code_lists
from authority.gnd.directory import FIELDS
from authority.gnd.tables import read_table
from tests.helpers import CORPUS, needs_corpus

FACTS = CORPUS.parent / "format"


@needs_corpus
def test_every_manual_field_is_editable_in_its_types():
    manual = [row for row in read_table(FACTS / "fields.tsv") if row["entry"] == "manual"]
    assert len(manual) > 50
    for row in manual:
        spec = FIELDS[row["pica3"]]
        assert (spec.entry, spec.pica_plus, spec.types) == (
            "manual",
            row["pica_plus"],
            set(row["allowed_types"].split()),
        )
        assert spec.repeatable == (row["repeatable"] == "yes")


@needs_corpus
def test_the_relation_codes_are_those_of_the_table():
    for row in read_table(FACTS / "relation-codes.tsv"):
        code = shipped_code_lists().get("relation", row["code"], row["field"])
        # The ontology gives some codes further types, which are tolerated.
        assert set(row["tolerated_types"].split()) <= set(code.tolerated_types)
        assert (list(code.types), code.status, code.reciprocal) == (
            row["record_types"].split(),
            row["status"],
            row["reciprocal"],
        )


def test_every_field_and_subfield_is_named_and_explained_in_both_languages():
    for spec in FIELDS.values():
        assert all((*spec.label, *spec.help)), spec.tag
        assert all(all(subfield.label) for subfield in spec.subfields.values()), spec.tag
