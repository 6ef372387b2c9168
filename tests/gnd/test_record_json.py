import json

from authority.gnd.record import Field, Link, Name, Record
from authority.gnd.record_json import record_from_json, record_to_json

STORED = """[
  ["150", [["a", "Oper"]]],
  ["530", [["4", "rela"]], {
    "link": {"idn": "040993396", "gnd": "4099339-5", "type": "Tu1", "entity": ["wit"], "name": {
      "kind": "u", "parts": [["a", "Die @Räuber"]],
      "creator": {"kind": "p", "parts": [["d", "Friedrich"], ["a", "Schiller"]], "dates": "1759-1805"}}},
    "indicators": "3 ", "wording": [["4", "rela"], ["i", "Anders"]], "order": [1, 0]}]
]"""
SCHILLER = Name("p", (("d", "Friedrich"), ("a", "Schiller")), "1759-1805")
LINK = Link(
    "040993396", "4099339-5", Name("u", (("a", "Die @Räuber"),), "", SCHILLER), "Tu1", ("wit",)
)
RECORD = Record(
    (
        Field("150", (("a", "Oper"),)),
        Field("530", (("4", "rela"),), LINK, "3 ", (("4", "rela"), ("i", "Anders")), (1, 0)),
    )
)


def test_reads_the_form_that_databases_hold():
    assert record_from_json(STORED) == RECORD


def test_writes_that_form():
    assert json.loads(record_to_json(RECORD)) == json.loads(STORED)
