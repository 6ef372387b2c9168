"""What a title's record type and subject groups stand for."""

from pathlib import Path

from ..messages import Label
from ..tables import read_table

_LABELS = {
    (row["list"], row["code"]): Label(row["label_de"], row["label_en"])
    for row in read_table(Path(__file__).parent.parent / "data" / "title_codes.tsv")
}
_GROUP_SUBFIELDS = ("e", "f", "m")


def title_code_labels(tag: str, subfield: str, value: str) -> list[Label]:
    """A label for each part of the code that is known. A record type's status has none.

    >>> [label.en for label in title_code_labels("0500", "0", "Oaf")]
    ['Online', 'Monograph']
    """
    keys = []
    if (tag, subfield) == ("0500", "0"):
        keys = [("form", value[:1]), ("issuance", value[1:2])]
    elif tag == "5050" and subfield in _GROUP_SUBFIELDS:
        keys = [("group", value)]
    return [_LABELS[key] for key in keys if key in _LABELS]
