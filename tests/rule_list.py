"""Prints docs/rules.md."""

from authority.gnd.rules import RULES
from authority.gnd.rules.registry import LOOKUP_RULES
from authority.gnd.titles.rules import TITLE_RULES

INTRODUCTION = """\
# Rules

This page is generated from the rules. The form and `validate_records` apply the same ones, and what is
only inferred gives a warning, never a refusal. A record that is marked for redirect or deletion (010 u
or d) is checked only by the rules marked †, except for a relation that the edit adds. Saving also checks
rights, identical headings and links to a deleted record: see [Editorial work](editorial.md).

An admin can switch off the warnings and hints of the rules marked ○, under "Warnings and hints" in the
administration. No switch takes an error away. The worklist applies the fixes of the rules marked ✓ in
batches.

The sources are DNB's guides for fields 150, 550 and 551, its validation table of 2013, its format
concordances of 2012 and 2014, its documentation platform STA, its Erfassungshilfen (EH) and its editors'
blog, and the handbooks of the Alma and SWB (BSZ) networks. "logic" marks what follows from the meaning of
the fields, and "gndweb" a rule of this project's own.

| Rule | What holds | Source |
|---|---|---|
"""


TITLES = """
## How much is caught

`tests/gnd/rules/test_mistakes.py` puts seeded mistakes into real records of DNB and K10plus, one at a
time and up to 25 of each kind. The rules catch 760 of 778 mistakes of 35 kinds (97.7%), which means a new
finding on that field. The kinds are the project's own choice. Most misses are in records where the rule
holds back so as not to warn wrongly: a body without a seat that lacks its member state, or a second life
span beside one that has a remark.

No rule can tell a wrong date or name that is plausible in itself. Whether a term is a profession is known
only if its record is loaded and has a subject category.

## How well names are split

68,948 real names of persons with surname and forename, which were not used in writing the split, were put
in natural order and split again, with a modern year of birth. 93.6% got one button with the real form,
6.1% a choice that holds it, and 0.3% no button. For 49 names the only button differs from the real form,
and for 20 no button of the choice has it. Most of these entries keep a title, a prefix or a territory in
the wrong part of the name. The split itself errs where the first of two surnames is a common forename, as
in Jörg Frank von Fürstenwerth.

## Title records

The rules above about codes, subfields and links hold in field 5550 too. Beside them:

| Rule | What holds | Source |
|---|---|---|
"""


def _marks(rule):
    marks = {" †": rule.always, " ○": rule.warns, " ✓": rule.safe_fix}
    return "".join(mark for mark, applies in marks.items() if applies)


def _rows(rules):
    return (
        "".join(
            f"| `{rule.name}`{_marks(rule)} | {' '.join(rule.description.split())} | {rule.source} |\n"
            for rule in sorted(rules, key=lambda rule: rule.name)
        )
        .replace("$", r"\$")
        .replace("*", r"\*")
    )


def rule_list():
    shared = {rule.name for rule in RULES}
    return (
        INTRODUCTION
        + _rows(RULES + LOOKUP_RULES)
        + TITLES
        + _rows(r for r in TITLE_RULES if r.name not in shared)
    )


if __name__ == "__main__":
    print(rule_list(), end="")
