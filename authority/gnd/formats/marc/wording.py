"""What MARC says beside a relation code: the ontology's URI, $w, and the label in $i and $e."""

from ...codes import Code
from ...record import Field, Subfields

ONTOLOGY = "https://d-nb.info/standards/elementset/gnd#"
MAPPING_CODES = {"ftaa": "EQ", "ftae": "=EQ", "ftai": "~EQ", "ftao": "EQ|"}
GND_CODES = {marc: code for code, marc in MAPPING_CODES.items()}

_TERM_CODES = {"400": "e", "410": "e", "411": "j", "500": "e", "510": "e", "511": "j"}
_ASCII = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"}
)


def bare_wording(field: Field) -> Subfields:
    code = field.get("4")
    return (("4", MAPPING_CODES.get(code, code) if field.tag[0] == "7" else code),)


def usual_wording(field: Field, code: Code | None, record_type: str) -> Subfields:
    wording = list(bare_wording(field))
    if code and (name := _ontology_name(field, code, record_type)):
        wording.append(("4", ONTOLOGY + name))
    if field.tag[0] != "7":
        wording.append(("w", "r"))
    if code:
        label = code.marc_label or code.label_de.translate(_ASCII)
        wording.append(("i", label))
        if term_code := _TERM_CODES.get(field.tag):
            wording.append((term_code, label))
    return tuple(wording)


def _ontology_name(field: Field, code: Code, record_type: str) -> str:
    """Chooses among the ontology properties that a code lists.

    `name:gs` holds for types g and s. Three names are for start, whole period and end.
    """
    if " " not in code.ontology and ":" not in code.ontology:
        return code.ontology
    names = code.ontology.split()
    if field.tag == "548" and len(names) == 3:
        start, end = field.get("a"), field.get("b")
        return names[0 if start and not end else 2 if end and not start else 1]
    for name, _colon, types in (entry.partition(":") for entry in names):
        if not types or record_type in types:
            return name
    return ""
