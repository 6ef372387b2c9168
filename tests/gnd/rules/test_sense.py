"""The cases about values, judged with the example records loaded."""

import re

import pytest

from authority.actions.site.examples import EXAMPLE_FILE
from authority.gnd.headings import link_for
from authority.gnd.rules import Context, Target, check
from tests.helpers import DATA, record, records

CASES = (DATA / "sense.txt").read_text().split("\n\n")
EXAMPLES = records(EXAMPLE_FILE)
CONTEXT = Context(
    targets={item.idn: Target(at, link_for(item), item.type) for at, item in enumerate(EXAMPLES)},
    read_target=lambda target: EXAMPLES[target.key],
)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.splitlines()[0][2:])
def test_gets_its_verdict(case):
    verdict, tag = re.match(r"# (\w+) ?(\d*)", case).groups()
    found = {(finding.severity, finding.tag) for finding in check(record(case), CONTEXT)}
    errors = {tag for severity, tag in found if severity == "error"}
    if verdict == "finding":
        assert tag in {tag for _severity, tag in found}
    elif verdict == "clean":
        assert found == set()
    else:
        assert errors == ({tag} if verdict == "error" else set())
        assert verdict != "warning" or ("warning", tag) in found


def test_the_examples_have_no_findings():
    found = [(item.heading_field, f.rule) for item in EXAMPLES for f in check(item, CONTEXT)]
    assert found == []


def test_the_first_record_of_the_manual_has_no_findings():
    numbers = {item.heading_field.get("a"): item.idn for item in EXAMPLES}
    line = record(
        "005 Tg1\n008 giw\n011 s\n040 $erda\n043 XA-DE-NW\n151 Ruhr-Sieg-Strecke\n670 Wikipedia\n"
        f"550 !{numbers['Eisenbahnlinie']}!$4obin\n"
        f"551 !{numbers['Hagen']}!$4punk\n551 !{numbers['Siegen']}!$4punk"
    )
    assert check(line, CONTEXT) == []
