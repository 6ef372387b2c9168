"""Keeps the preset 040 of a new record in step with its type, Teilbestand and entity code."""

from authority.gnd.conventions import usual_conventions
from authority.gnd.record import Subfield

from .field_form import FieldForm


def usual_entry(form: FieldForm) -> Subfield:
    """The one subfield of the 040 that suits the form as it stands."""
    deciding = FieldForm([row for row in form.rows if row.tag in ("005", "008", "011")])
    [entry] = usual_conventions(deciding.record()).subfields
    return entry


def follow_preset(form: FieldForm, preset: str) -> None:
    """`preset` is the value that the form has entered itself. Any other is the user's, and stays."""
    usual_code, usual = usual_entry(form)
    for row in form.rows:
        is_preset = row.tag == "040" and [value for _code, value in row.entries if value] == [
            preset
        ]
        if is_preset and preset != usual:
            row.entries = [(code, usual if code == usual_code else "") for code in ("e", "f")]
