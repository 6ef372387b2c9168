"""Fields with more than one fault."""

from authority.gnd.rules import Context, check, with_fixes
from tests.helpers import PERSON, record


def findings_of(faulty, tag):
    return [finding for finding in check(faulty, Context()) if finding.tag == tag]


def test_a_date_is_respelt_though_the_other_one_cannot_be_read():
    faulty = record(PERSON + "100 Muster, Erika\n548 Mai 1900$bspäter$4datw")
    start, end = findings_of(faulty, "548")
    assert (start.rule, end.rule, end.fix) == ("date-form", "date-form", None)
    mended = with_fixes(faulty, [start]).first("548")
    assert (mended.get("a"), mended.get("b")) == ("XX.05.1900", "später")


def test_no_language_is_asked_for_a_script_that_the_name_is_not_in():
    faulty = record(PERSON + "100 Muster, Erika\n400 $T01$UCyrl%%Muster, Ėrika")
    assert [finding.rule for finding in findings_of(faulty, "400")] == ["script-wrong"]
