"""One mistake of each kind, put into real records."""

import re
from collections import Counter
from random import Random

import pytest

from authority.gnd.rules import Severity, check, with_fixes
from tests.gnd.rules.mistakes import MISTAKES
from tests.gnd.rules.test_sense import CONTEXT
from tests.helpers import CORPUS, ROOT, entries, needs_corpus

pytestmark = needs_corpus

FILES = (
    "pica-plus/picars-testdaten.dat.gz",
    "pica-plus/picars-dump.dat.gz",
    "pica-plus/metafacture-Tp-200.dat.gz",
    "pica3/gndbeispiel-pica3.txt",
    "marc-other/k10plus-ixtheo.mrc",
)
PER_KIND = 25


def faults(record):
    return Counter(finding.fault for finding in check(record, CONTEXT))


@pytest.fixture(scope="module")
def trials():
    """For each kind of mistake, records that have it, each with the findings that it has brought."""
    read = (entry for name in FILES for entry in entries((CORPUS / name).read_bytes()))
    real = [entry.record for entry in read if entry.record and not entry.skip_reason]
    real = [record for record in real if record.heading_field and not record.change_code]
    found = {}
    for make in MISTAKES:
        random, found[make] = Random(make.__name__), []
        for record in random.sample(real, len(real)):
            if len(found[make]) < PER_KIND and (faulty := make(record, random)):
                old, findings = faults(record), check(faulty, CONTEXT)
                new = Counter(finding.fault for finding in findings) - old
                found[make].append((faulty, [item for item in findings if item.fault in new]))
    return found


def test_at_least_95_in_100_are_caught_as_the_manual_says(trials):
    assert all(trials.values())
    missed = Counter(
        make.__name__
        for make, cases in trials.items()
        for _faulty, findings in cases
        if not any(re.fullmatch(MISTAKES[make], finding.tag) for finding in findings)
    )
    total = sum(map(len, trials.values()))
    caught = total - missed.total()
    assert caught >= 0.95 * total, missed
    stated = f"{caught} of {total} mistakes of {len(MISTAKES)} kinds ({caught / total:.1%})"
    assert stated in (ROOT / "docs/rules.md").read_text(), missed


def test_no_fix_brings_a_new_error(trials):
    def errors(record):
        return {(f.rule, f.tag) for f in check(record, CONTEXT) if f.severity == Severity.ERROR}

    # In Teilbestand s the lookup links a ready-made relation, or withholds it.
    brought = [
        (finding.rule, new)
        for cases in trials.values()
        for faulty, findings in cases
        for finding in findings
        if finding.fix and finding.rule != "conference-place-not-related"
        if (new := errors(with_fixes(faulty, [finding])) - errors(faulty))
    ]
    assert brought == []
