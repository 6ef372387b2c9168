import re

import pytest

from authority.gnd.rules import Context, check
from tests.helpers import DATA, record

CASES = [case for case in (DATA / "rules.txt").read_text().split("\n\n") if "5550" not in case]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.splitlines()[0][2:])
def test_gets_its_verdict(case):
    verdict, tag = re.match(r"# (\w+) ?(\d*)", case).groups()
    findings = check(record(case), Context())
    errors = {finding.tag for finding in findings if finding.severity == "error"}
    assert errors == ({tag} if verdict == "error" else set())
    if verdict == "warning":
        assert {finding.tag for finding in findings if finding.severity == "warning"} == {tag}
