"""The kinds of row, and the tables that name them."""

import pytest

from authority.gnd.codes import shipped_code_lists
from authority.gnd.directory import FIELDS, RECORD_TYPES, subfield_spec
from authority.gnd.plain.row_kinds import RowKinds, coded_subfield, shipped_row_names
from authority.gnd.plain.tables import (
    GROUP_LABELS,
    PLAIN_FIELDS,
    PLAIN_INPUTS,
    PLAIN_ROWS,
    PLAIN_SUBFIELDS,
)


def kinds(record_type):
    return RowKinds(shipped_code_lists(), shipped_row_names(), record_type)


@pytest.mark.parametrize(
    ("record_type", "tag", "code", "label"),
    [
        ("p", "551", "ortg", "Geburtsort"),
        ("p", "550", "berc", "Beruf"),
        ("n", "510", "affi", "Tätig bei"),
        ("p", "024", "orcid", "ORCID"),
        ("b", "510", "vorg", "Vorgänger"),
        ("b", "551", "orta", "Sitz"),
        ("g", "551", "orta", "Standort"),
        ("p", "551", "none", "Ort"),
    ],
)
def test_a_row_is_named_for_what_it_means(record_type, tag, code, label):
    assert kinds(record_type).get(tag, code).label.de == label


def test_only_what_the_type_may_have_is_offered():
    offered = {(kind.tag, kind.code) for kind in kinds("b").offered(["410", "550", "551"])}
    assert {("410", ""), ("410", "abku"), ("551", "orta"), ("550", "akti")} <= offered
    assert offered.isdisjoint({("551", ""), ("551", "ortg"), ("550", "obal")})


@pytest.mark.parametrize("record_type", RECORD_TYPES)
def test_each_usual_row_is_allowed_and_has_an_example(record_type):
    usual = kinds(record_type).usual()
    assert len(usual) == sum(record_type in row.usual_in for row in PLAIN_ROWS.values())
    for kind in usual:
        assert FIELDS[kind.tag].allows(record_type)
        assert all(kind.inputs[0].example), kind


def test_the_tables_name_only_what_exists():
    for key in [*PLAIN_ROWS, *PLAIN_INPUTS, *(name.key for name in shipped_row_names())]:
        assert key.tag in PLAIN_FIELDS, key
        if key.code and key.tag != "024":
            code_list = FIELDS[key.tag].subfields[coded_subfield(key.tag)].code_list
            assert shipped_code_lists().get(code_list, key.code, key.tag), key
    for tag, code in PLAIN_SUBFIELDS:
        assert subfield_spec(tag, code), (tag, code)
    for key, inputs in PLAIN_INPUTS.items():
        assert {item.subfield for item in inputs} <= set(FIELDS[key.tag].subfields), key


def test_the_fields_stand_in_the_order_of_their_groups():
    groups = [field.group for field in PLAIN_FIELDS.values()]
    assert groups == sorted(groups, key=list(GROUP_LABELS).index)
