"""The tables that say how fields are grouped, named and filled in with plain labels."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from authority.resources import FIXTURE_DIR

from ..messages import Label
from ..tables import read_table

_DATA = Path(__file__).parent.parent / "data"

ADMINISTRATION = "administration"
GROUP_LABELS = {
    "name": Label("Name", "Name"),
    "dates": Label("Daten", "Dates"),
    "places": Label("Orte", "Places"),
    "relations": Label("Beziehungen", "Relations"),
    "description": Label("Beschreibung", "Description"),
    "identifiers": Label("Kennungen", "Identifiers"),
    "sources": Label("Quellen", "Sources"),
    ADMINISTRATION: Label("Verwaltung", "Administration"),
}


class RowKey(NamedTuple):
    """Names a kind of row.

    Without `code` it means the whole field, and without `record_type` every type.
    """

    tag: str
    code: str = ""
    record_type: str = ""


class RowName(NamedTuple):
    """A row's labels and synonyms, which admins edit. Without a label, it has its code's or field's."""

    tag: str
    code: str
    record_type: str
    label_de: str
    label_en: str
    synonyms: str

    @property
    def key(self) -> RowKey:
        return RowKey(self.tag, self.code, self.record_type)


class PlainField(NamedTuple):
    position: int
    group: str
    help: Label


class PlainRow(NamedTuple):
    """Where a kind of row stands, and the record types whose form has it from the start.

    `then` is the code for each further row of this kind, such as a second profession.
    """

    position: int
    usual_in: frozenset[str]
    then: str


class PlainInput(NamedTuple):
    """An input of a row. Without a label, the row's name says what the input is for."""

    subfield: str
    label: Label
    example: Label = Label("")


def _inputs() -> dict[RowKey, list[PlainInput]]:
    inputs: dict[RowKey, list[PlainInput]] = {}
    for line in read_table(_DATA / "plain_inputs.tsv"):
        inputs.setdefault(RowKey(line["tag"], line["code"], line["type"]), []).append(
            PlainInput(
                line["subfield"],
                Label(line["label_de"], line["label_en"]),
                Label(line["example_de"], line["example_en"]),
            )
        )
    return inputs


PLAIN_FIELDS = {
    line["tag"]: PlainField(position, line["group"], Label(line["help_de"], line["help_en"]))
    for position, line in enumerate(read_table(_DATA / "plain_fields.tsv"))
}
PLAIN_ROWS = {
    RowKey(line["tag"], line["code"]): PlainRow(position, frozenset(line["usual_in"]), line["then"])
    for position, line in enumerate(read_table(_DATA / "plain_rows.tsv"))
}
PLAIN_INPUTS = _inputs()
PLAIN_SUBFIELDS = {
    (tag, line["subfield"]): Label(line["label_de"], line["label_en"])
    for line in read_table(_DATA / "plain_subfields.tsv")
    for tag in line["tags"].split()
}


@cache
def shipped_row_names() -> list[RowName]:
    return [RowName(**line) for line in read_table(FIXTURE_DIR / "row-names.tsv")]
