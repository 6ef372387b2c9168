from authority.gnd.messages import _
from authority.gnd.record import Field
from authority.gnd.rules import Context, Finding, Fix, mend, with_fixes
from authority.gnd.rules.finding import Replacement
from tests.helpers import lines, record

TERM = record("150 Tulou\n450 Haus\n450 Rundhaus")
NOTE = Field("667", (("a", "Neu"),))


def fixing(position, *parts):
    return Finding(_("Remove the blank"), fix=Fix(_("Remove the blank"), *parts), position=position)


def test_a_fix_replaces_removes_and_adds_fields():
    heading = Field("150", (("a", "Haus"),))
    finding = fixing(0, heading, (NOTE,), (Replacement(TERM.fields[1], None),))
    assert lines("pica3", with_fixes(TERM, [finding])) == ["150 Haus", "450 Rundhaus", "667 Neu"]


def test_of_two_fixes_for_one_field_the_second_is_left_out_whole():
    findings = [fixing(1, None), fixing(2, None, (NOTE,), (Replacement(TERM.fields[1], NOTE),))]
    assert lines("pica3", with_fixes(TERM, findings)) == ["150 Tulou", "450 Rundhaus"]


def test_a_field_that_two_fixes_add_is_added_once():
    findings = [fixing(None, NOTE), fixing(None, NOTE), Finding(_("Remove the blank"))]
    assert with_fixes(TERM, findings) == TERM.plus(NOTE)


def test_mend_goes_on_until_the_named_rules_have_no_fix_left():
    mended = mend(record("150 Krieg$gA$gB$gC\n377 ger;ger"), Context(), ["qualifiers-split"])
    assert lines("pica3", mended) == ["150 Krieg$gA, B, C", "377 ger;ger"]
