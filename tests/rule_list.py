"""Prints docs/rules.md."""

from authority.gnd.rules import RULES

INTRODUCTION = """\
# Rules

This page is generated from the rules. The form and `validate_records` apply the same ones, and what is
only inferred gives a warning, never a refusal. A record that is marked for redirect or deletion (010 u
or d) is checked only by the rules marked †.

The sources are DNB's guides for fields 150, 550 and 551, its validation table of 2013, its format
concordances of 2012 and 2014 and its documentation platform STA, and the handbooks of the Alma and SWB
networks. "gndweb" marks a rule of this project's own.

| Rule | What holds | Source |
|---|---|---|
"""


def rule_list():
    rows = (
        f"| `{rule.name}`{' †' * rule.always} | {' '.join(rule.description.split())} | {rule.source} |\n"
        for rule in sorted(RULES, key=lambda rule: rule.name)
    )
    return INTRODUCTION + "".join(rows).replace("$", r"\$")


if __name__ == "__main__":
    print(rule_list(), end="")
