"""Marks for redirect, split and deletion."""

from collections.abc import Iterator

from ..directory import TYPE_LABELS
from ..messages import Label, _
from ..record import Field, Record
from .context import Context
from .finding import Finding, error
from .fixes import remove_field
from .links import target_type
from .registry import field_rule

_TARGET_TAGS = {"u": "682", "zu": "682", "g": "689", "p": "689", "s": "689"}


@field_rule(
    "change-code-target",
    "validation table",
    "010",
    always=True,
    label=Label("Änderungscode ohne Ziel", "Change code without a target"),
)
def change_code_target(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A redirect names its target in 682, a split in 689. Only the system sets zu and zd."""
    code = field.get("a")
    tag = _TARGET_TAGS.get(code)
    if tag and not record.all(tag):
        message = _(
            "Change code %(code)s needs a target in %(tag)s. Add that field, or remove this one.",
            code=code,
            tag=tag,
        )
        yield error(message, "a", code, remove_field(field))
    elif code in ("zu", "zd") and record.heading_field:
        yield error(
            _("%(code)s is set only by the GND's system. Use u or d.", code=code), "a", code
        )


@field_rule(
    "redirect-form",
    "validation table, STA",
    "682|689",
    always=True,
    label=Label("Form der Umlenkung", "Form of a redirect"),
)
def redirect_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """682 and 689 are links and exclude each other. 689 $a is g, p or s."""
    if not field.link:
        yield error(_("The target is missing. Link one with F3, or remove the field."), "9")
    if field.tag == "689" and record.all("682"):
        yield error(_("A record is either redirected (682) or split (689). Remove one of the two."))
    if field.tag == "689" and field.get("a") not in ("", "g", "p", "s"):
        yield error(_("The kind of split is g, p or s. Enter one of these."), "a", field.get("a"))


@field_rule(
    "redirect-target-type",
    "STA",
    "682|689",
    always=True,
    label=Label("Satztyp des Umlenkziels", "Type of a redirect's target"),
)
def redirect_target_type(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The target has the record's type; b, f and g go to one another, and s goes to any type."""
    actual = target_type(field.link, context) if field.link else ""
    is_allowed = record.type in (actual, "s", "n") or {record.type, actual} <= set("bfg")
    if actual and record.type and not is_allowed:
        message = _(
            "A record of type %(type)s cannot be redirected to one of type %(actual)s. Choose"
            " another target.",
            type=TYPE_LABELS[record.type],
            actual=TYPE_LABELS[actual],
        )
        yield error(message, "9")


@field_rule(
    "deletion-blocked",
    "validation table",
    "010",
    always=True,
    label=Label("Löschung nicht zulässig", "Deletion not allowed"),
)
def deletion_blocked(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A record is not deleted while 012 has v or w, or while it has a mailbox."""
    if field.get("a") != "d":
        return
    codes = context.code_lists.codes("usage")
    for use in record.values("012", "a"):
        if use in codes and codes[use].blocks_deletion:
            message = _(
                "%(label)s uses this record (012 %(code)s), so it cannot be deleted. Redirect it"
                " instead.",
                label=codes[use].label,
                code=use,
            )
            yield error(message, "a", use)
    if record.all("901"):
        yield error(
            _("A record with a mailbox (901) cannot be deleted. Settle the message first."),
            "a",
            "901",
        )
