import re

import pytest

from authority.gnd.rules import Context, check
from authority.gnd.titles.exchange import is_title, read_title
from authority.gnd.titles.rules import TITLE_RULES
from tests.helpers import DATA, record

CASES = (DATA / "rules.txt").read_text().split("\n\n")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.splitlines()[0][2:])
def test_gets_its_verdict(case):
    verdict, tag = re.match(r"# (\w+) ?(\d*)", case).groups()
    item = record(case)
    findings = (
        check(read_title(item).record, Context(), TITLE_RULES)
        if is_title(item)
        else check(item, Context())
    )
    errors = {finding.tag for finding in findings if finding.severity == "error"}
    assert errors == ({tag} if verdict == "error" else set())
    if verdict == "warning":
        # The cases are older than the rules about these two, and break them in passing.
        in_passing = ("source-not-named", "member-state-missing")
        warnings = [f for f in findings if f.severity == "warning" and f.rule not in in_passing]
        assert {finding.tag for finding in warnings} == {tag}


@pytest.mark.parametrize(
    ("line", "rule", "severity"),
    [
        ("Text", "heading-source", "error"),
        ("[SWD]!040435822!Oper", "heading-source", "warning"),
        ("[IBP-GND]Oper", "heading-source", "warning"),
        ("[IBP]Oper$Ea", "heading-source", "warning"),
        ("[gnd]", "heading-form", "error"),
        ("[gnd]{4135467-9}Text", "heading-form", "error"),
        ("[gnd]:x Text", "heading-form", "error"),
        ("[gnd]{4135467-8}", "temporary-number", "error"),
        ("[gnd]!040435823!Oper", "link-number", "error"),
        ("[gnd]Text$K0.5", "provenance-form", "error"),
        ("[gnd]Text$D2019-02-29", "provenance-form", "error"),
        ("[gnd]Text$K1$K1", "subfield-repeated", "error"),
        ("[gnd]Text$Ek", "code-retired", "error"),
        ("[gnd]!040435822!\n5550 [gnd]!040435822!", "heading-doubled", "warning"),
    ],
)
def test_a_fault_in_5550_is_found_alone(line, rule, severity):
    title = read_title(record("0500 Aa\n4000 Buch\n5550 " + line)).record
    assert [(f.rule, f.severity) for f in check(title, Context(), TITLE_RULES)] == [
        (rule, severity)
    ]
