"""With plain labels, puts what was typed into the GND's form without asking.

Someone who has never seen the format cannot judge a button such as "Change to 09.10.1879". So
the fixes that only respell or move what was typed are applied; the preview shows the result.
"""

from dataclasses import dataclass, field

from authority.gnd.codes import CodeLists
from authority.gnd.record import Field, Record
from authority.gnd.rules import RULES, Context, Finding, Severity, check_edit
from authority.gnd.rules.mending import edits_of

from .articles import ARTICLE_RULE, is_left_unmarked
from .field_form import FieldForm
from .field_rows import Row

APPLIED_RULES = frozenset(
    {
        "address-as-source-title",
        "address-form",
        ARTICLE_RULE,
        "blank-at-mark",
        "calendar-date-form",
        "characteristic-profession-missing",
        "characteristic-profession-repeated",
        "code-unknown",
        "conference-part-form",
        "conference-parts-misplaced",
        "country-of-person",
        "date-form",
        "date-parts",
        "entity-code-incomplete",
        "exact-dates-among-years",
        "heading-date-not-related",
        "invisible-character",
        "life-years-missing",
        "name-holds-other-facts",
        "name-prefix-in-forename",
        "personal-name-form",
        "qualifier-in-brackets",
        "qualifiers-split",
        "script-language-missing",
        "script-marks-order",
        "script-missing",
        "standard-number-form",
    }
)
_MAX_ROUNDS = 8


@dataclass
class Tidying:
    """Applies the certain fixes to the rows of `form`.

    What `stored` has stays as it is, old faults included. `origins` maps the key of each added row
    to the key of the row that its text was typed in.
    """

    form: FieldForm
    stored: Record | None
    lists: CodeLists
    origins: dict[str, str] = field(default_factory=dict)

    def run(self) -> None:
        rules = [rule for rule in RULES if rule.name in APPLIED_RULES]
        kept = {(item.tag, item.subfields) for item in self.stored.fields} if self.stored else set()
        for _round in range(_MAX_ROUNDS):
            rows = sorted(
                (row for row in self.form.rows if row.to_field()), key=lambda row: row.tag
            )
            record = self.form.record()
            typed = {
                position
                for position, item in enumerate(record.fields)
                if (item.tag, item.subfields) not in kept
            }
            findings = check_edit(record, Context(self.lists), rules) if typed else []
            changed: set[int] = set()
            for finding in filter(_is_certain, findings):
                source = _source_of(finding, record)
                if source is None or (
                    finding.rule == ARTICLE_RULE and is_left_unmarked(rows[source])
                ):
                    continue
                edits = edits_of(finding, record)
                # A fix replaces whole fields, so a second one for a field waits for the next round.
                if source in typed and changed.isdisjoint([source, *edits.replaced]):
                    changed |= {source, *edits.replaced}
                    for position, new in edits.replaced.items():
                        _refill(rows[position], new)
                    self._add(edits.added, rows[source])
            if not changed:
                return

    def _add(self, fields: list[Field], source: Row) -> None:
        """Inserts each field behind `source` if it has that row's tag, and else at the end.

        It takes the place of an empty row of its kind.
        """
        rows = self.form.rows
        for added in map(Row.showing, fields):
            self.origins[added.key] = self.origins.get(source.key, source.key)
            if empty := next((row for row in rows if _is_waiting_for(row, added)), None):
                rows.remove(empty)
            is_behind = added.tag == source.tag and source in rows
            rows.insert(rows.index(source) + 1 if is_behind else len(rows), added)


def _is_waiting_for(row: Row, added: Row) -> bool:
    return (row.tag, row.preset) == (added.tag, added.preset) and not row.to_field()


def _source_of(finding: Finding, record: Record) -> int | None:
    """The position of the field that was typed. What is missing follows from the name."""
    if finding.position is None and record.heading_field:
        return record.fields.index(record.heading_field)
    return finding.position


def _is_certain(finding: Finding) -> bool:
    """Whether the finding's fix may be applied without asking.

    A lone surname may be a name of one part, but more likely its forename was forgotten.
    """
    # An article is far likelier than its denial, which the row goes on offering.
    if finding.fix is None or (finding.other_fixes and finding.rule != ARTICLE_RULE):
        return False
    if finding.rule == "qualifier-in-brackets":
        return finding.severity != Severity.HINT  # The brackets may be part of the name.
    if finding.rule == "date-form":  # "1944 in Gefangenschaft" names no place.
        return all(added.tag == "548" for added in finding.fix.added)
    new = finding.fix.field
    is_lone_name = new is not None and [code for code, _value in new.subfields] == ["P"]
    return not (finding.rule == "personal-name-form" and finding.tag == "100" and is_lone_name)


def _refill(row: Row, new: Field | None) -> None:
    row.entries, row.link = (Row.showing(new).entries, new.link) if new else ([], None)
