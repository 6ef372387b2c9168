import pytest

from authority.gnd.agency_messages import finding_for
from tests.helpers import SUBJECT, record

RECORD = record(SUBJECT + "150 Oper\n550 Musik$4obge\n550 Theater$4vbal")


@pytest.mark.parametrize(
    ("text", "tag", "subfield", "value"),
    [
        ("Feld 150 $g ist nicht zulässig", "150", "g", "Oper"),
        ("In 041R ist $4 vbal nicht erlaubt.", "550", "4", "Theater"),
        ("Fehler in 550.", "550", "", "Musik"),
        ("Pflichtfeld 042B fehlt", "043", "", None),
        ("047A/03 $r fehlt", "903", "r", None),
        ("Dublette zu 4150550-1 vom 01.02.150, Fehler 999", "", "", None),
    ],
)
def test_a_message_goes_to_the_field_that_it_names(text, tag, subfield, value):
    finding = finding_for(text, RECORD)
    at = None if finding.position is None else RECORD.fields[finding.position].get("a")
    assert (finding.tag, finding.subfield, at) == (tag, subfield, value)
