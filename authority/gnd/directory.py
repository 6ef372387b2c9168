"""The field directory: every tag and subfield, and how each notation writes it.

The facts are in the tables of data/; docs/architecture.md explains the columns.
"""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .messages import Label
from .tables import read_table

TYPE_LABELS = {
    "p": Label("Person", "Person"),
    "b": Label("Körperschaft", "Corporate body"),
    "f": Label("Konferenz", "Conference"),
    "u": Label("Werk", "Work"),
    "g": Label("Geografikum", "Place"),
    "s": Label("Sachbegriff", "Subject"),
    "n": Label("Bloßer Name", "Bare name"),
}
RECORD_TYPES = tuple("pbfugs")
TITLE_TYPE = "t"
RELATION_TAGS = {"p": "500", "b": "510", "f": "511", "u": "530", "s": "550", "g": "551"}
RENAMED = {"679": "677", "692": "672"}


@dataclass(frozen=True)
class SubfieldSpec:
    code: str
    pica3: str
    marc: str
    aleph: str
    repeatable: bool
    required: str
    is_name: bool
    code_list: str
    usual: bool
    label: Label


@dataclass(frozen=True, eq=False)
class FieldSpec:
    tag: str
    pica_plus: str
    marc: str
    indicators: str
    aleph: str
    repeatable: bool
    types: frozenset[str]
    types_binding: bool
    entry: str
    name_kind: str
    links_to: str
    usual_in: frozenset[str]
    label: Label
    help: Label
    subfields: dict[str, SubfieldSpec]

    @cached_property
    def name_codes(self) -> frozenset[str]:
        """The subfields that spell a name, and that a link replaces."""
        return frozenset(code for code, spec in self.subfields.items() if spec.is_name)

    @property
    def editable(self) -> bool:
        return self.entry != "system"

    @property
    def is_relation(self) -> bool:
        return self.tag.startswith("5")

    def allows(self, record_type: str) -> bool:
        # The abolished Tn records are built like persons.
        return ("p" if record_type == "n" else record_type) in self.types


def _subfield_spec(row: dict[str, str]) -> SubfieldSpec:
    return SubfieldSpec(
        code=row["code"],
        pica3=row["pica3"],
        marc=row["marc"],
        aleph=row["aleph"],
        repeatable=row["repeatable"] == "yes",
        required=row["required"],
        is_name=row["name"] == "yes",
        code_list=row["codes"],
        usual=row["usual"] == "yes",
        label=Label(row["label_de"], row["label_en"]),
    )


def _load(prefix: str) -> dict[str, FieldSpec]:
    data = Path(__file__).parent / "data"
    subfields: dict[str, dict[str, SubfieldSpec]] = {}
    for row in read_table(data / f"{prefix}subfields.tsv"):
        subfields.setdefault(row["tag"], {})[row["code"]] = _subfield_spec(row)
    return {
        row["tag"]: FieldSpec(
            tag=row["tag"],
            pica_plus=row["pica_plus"],
            marc=row["marc"],
            indicators=row["indicators"].replace("#", " "),
            aleph=row["aleph"],
            repeatable=row["repeatable"] == "yes",
            types=frozenset(row["types"]),
            types_binding=row["types_binding"] == "yes",
            entry=row["entry"],
            name_kind=row["name_kind"],
            links_to=row["links_to"],
            usual_in=frozenset(row["usual_in"]),
            label=Label(row["label_de"], row["label_en"]),
            help=Label(row["help_de"], row["help_en"]),
            subfields=subfields[row["tag"]],
        )
        for row in read_table(data / f"{prefix}fields.tsv")
    }


FIELDS = _load("")
TITLE_FIELDS = _load("title_")
# The tags of titles have four digits, so the two never collide.
ALL_FIELDS = FIELDS | TITLE_FIELDS


def is_editable(tag: str) -> bool:
    """Also true of a PICA3 tag that the directory lacks, such as a local field."""
    return ALL_FIELDS[tag].editable if tag in ALL_FIELDS else len(tag) == 3 and tag.isdigit()


def subfield_spec(tag: str, code: str) -> SubfieldSpec | None:
    return ALL_FIELDS[tag].subfields.get(code) if tag in ALL_FIELDS else None
