"""The conditions under which a rule runs save time, and change no finding."""

import pytest

from authority.gnd.record import Record
from authority.gnd.rules import RULES, Context
from authority.gnd.rules.running import run_rules
from tests.helpers import DATA, PERSON, PLACE, record

CASES = (DATA / "rules.txt").read_text().split("\n\n")
FULL_RECORDS = [
    PERSON + "100 Muster, Erika\n400 Muster, E.\n548 1900$b1850$4datl\n548 01.02.1901$4datx\n"
    "550 !040651053!$4berc\n551 Wien$4ortg\n670 Quelle$uhttps://example.org",
    PLACE + "151 Altstadt$gHessen\n451 Alt\n551 Hessen$4obpa$X1\n903 $eDE-101",
]
ODD_TEXTS = [" a", "a ", "a$b", "a\tb", "a\u00adb", "a  b", "Ã¼", "a@b.de", "<<Der>> a", "Мoskau"]


def of_every_rule(item):
    findings = [finding for rule in RULES for finding in rule.findings(item, Context())]
    return sorted(findings, key=lambda finding: (finding.tag, finding.position or 0))


def damaged(field):
    """Fields to put in the place of this one."""
    yield [field, field]
    yield [field.with_subfields(field.subfields * 2)]
    yield [field.with_subfields((*field.subfields, *((code, "1") for code in "5TUXYgux")))]
    yield from ([field.with_value(0, text)] for text in ODD_TEXTS)


def test_the_cases_get_the_findings_that_all_rules_give():
    for item in map(record, CASES):
        assert run_rules(RULES, item, Context()) == of_every_rule(item)


@pytest.mark.parametrize("text", FULL_RECORDS, ids=["person", "place"])
def test_so_does_a_record_with_any_one_field_damaged(text):
    fields = record(text).fields
    for position, field in enumerate(fields):
        for replacement in damaged(field):
            item = Record((*fields[:position], *replacement, *fields[position + 1 :]))
            assert run_rules(RULES, item, Context()) == of_every_rule(item)
