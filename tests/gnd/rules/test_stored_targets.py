"""The rules that look at link targets and at the stored record, with a context made by hand."""

from dataclasses import replace

import pytest

from authority.gnd.directory import FIELDS
from authority.gnd.record import Field, Link, Record
from authority.gnd.rules import Context, Target, check, check_edit, has_error, mend
from authority.gnd.rules.digest import rulebook_digest
from authority.gnd.rules.registry import has_safe_fix
from tests.gnd.rules.test_value_rules import made
from tests.helpers import record

OPER, ROMAN, OWN = Link("040435822"), Link("040504794"), Link("040359646")
LINKING = made("term: 550 !040435822!$4obge | 797 040359646")


def loaded(target, **more):
    return Context(targets={OPER.idn: target}, **more)


@pytest.mark.parametrize(
    ("context", "rule", "fix"),
    [
        (Context(excused=()), "link-target-missing", None),
        (loaded(Target(1, OPER, "s", "d")), "link-to-marked-record", None),
        (loaded(Target(1, OPER, "s", "u", ROMAN)), "link-to-marked-record", "Link to 040504794"),
        (loaded(Target(1, OPER, "s", "u", OWN)), "link-to-marked-record", "Remove field 550"),
        (loaded(Target(1, OPER._replace(type_code="Ts1e"), "s")), "link-to-reference", None),
        (loaded(Target(1, OPER, "s"), leads_back=lambda target: True), "broader-term-cycle", None),
    ],
)
def test_a_link_is_judged_by_its_target(context, rule, fix):
    [finding] = check(LINKING, context)
    assert (finding.rule, finding.fix and str(finding.fix.label)) == (rule, fix)


@pytest.mark.parametrize("context", [Context(excused=[OPER.idn]), loaded(Target(1, OPER, "s"))])
def test_an_excused_or_plain_target_is_right(context):
    assert check(LINKING, context) == []


def test_a_target_whose_fields_are_not_at_hand_may_be_a_profession():
    assert check(made("person: 550 !040435822!$4berc"), loaded(Target(1, OPER, "s"))) == []


@pytest.mark.parametrize(
    ("case", "rules"),
    [
        ("term: 260 !040435822!Muster [Tn3] | 005 Ts3e", ["link-target-type"]),
        ("term: 010 zd", ["change-code-target"]),
        ("term: 010 u | 682 $vohne Ziel", ["redirect-form"]),
        ("term: 010 g | 689 x!040435822!", ["redirect-form"]),
        ("term: 010 d | 012 k", []),
        ("person: 548 $4datw", ["date-parts"]),
        ("person: 548 Mai 1900$dum 1900$4datw", ["date-form", "date-parts"]),
        ("person: 548 1901$4datl | 548 1901$4datl", ["relation-doubled"]),
        ("person: 551 Wien$4ortg | 551 Wien$4ortg", ["relation-doubled"]),
    ],
)
def test_rare_faults_are_reported_once_and_by_their_own_rule(case, rules):
    assert [finding.rule for finding in check(made(case), Context())] == rules


def test_an_empty_field_is_an_error_and_can_be_removed():
    findings = check(made("term: 450").plus(Field("450", (("a", ""),))), Context())
    assert has_error(findings)
    assert [(f.rule, f.fix.field) for f in findings] == [("subfield-missing", None)]


def test_a_code_is_not_judged_against_a_type_that_the_record_lacks():
    untyped = Record((Field("008", (("a", "piz"),)),))
    assert [finding.tag for finding in check(untyped, Context())] == ["005", "011"]


def test_an_untouched_record_has_only_legacy_faults():
    faulty = made("person: 024 orcid: 0000-0002-1825-0098")
    [finding] = check_edit(faulty, Context(stored=faulty))
    assert (finding.severity, finding.legacy) == ("warning", True)


def test_mending_ends_after_a_bounded_number_of_rounds():
    many = record("150 Krieg" + "".join(f"$g{letter}" for letter in "ABCDEFGHIJKL"))
    assert len(mend(many, Context(), ["qualifiers-split"]).values("150", "g")) == 4


def test_two_fixes_of_one_rule_have_two_names_and_its_safety():
    findings = check(made("person: 043 DE;FR"), Context())
    assert len({finding.fix_name for finding in findings}) == 2
    assert has_safe_fix(findings[0].rule)
    assert not has_safe_fix("personal-name-form")


def test_the_digest_follows_what_rules_read_and_not_the_labels(monkeypatch):
    before = rulebook_digest()
    monkeypatch.setitem(FIELDS, "680", replace(FIELDS["680"], label=FIELDS["667"].label))
    assert rulebook_digest() == before
    monkeypatch.setitem(FIELDS, "680", replace(FIELDS["680"], repeatable=False))
    assert rulebook_digest() != before


def test_an_aleph_heading_may_name_the_creator_of_the_5xx():
    name = (("marc:tag", "100"), ("marc:a", "Lortzing, Albert"), ("a", "Undine"))
    work = made("work: 130 | 500 Lortzing, Albert$4kom1").plus(Field("130", name))
    assert check(work, Context()) == []
