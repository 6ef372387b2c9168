"""Which records keep a code from being deleted."""

from authority.actions.site.code_lists import records_using
from authority.models.codes import CaptureMethod, DdcGroup, HeadingSource
from tests.helpers import imported


def test_a_code_of_field_5550_is_in_use_only_in_its_own_subfield(db):
    imported("0100 1\n0500 Aa\n4000 Buch\n5550 [ckw]Oper$Ea", "0100 2\n0500 Aa\n4000 ckw")
    assert [row.number for row in records_using(HeadingSource(code="ckw"))] == ["1"]
    assert [row.number for row in records_using(CaptureMethod(code="a"))] == ["1"]
    assert records_using(HeadingSource(code="a")) == []


def test_a_subject_group_can_always_be_deleted(db):
    imported("0100 1\n0500 Aa\n4000 Buch\n5050 780")
    assert records_using(DdcGroup(code="780")) == []
