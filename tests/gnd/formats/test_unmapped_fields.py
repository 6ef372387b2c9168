"""Fields of the directory that MARC does not have."""

import pytest

from authority.gnd.directory import FIELDS
from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.writing import FORMATS
from authority.gnd.record import MARC_PREFIX, Field
from tests.helpers import SUBJECT, entries, record


@pytest.mark.parametrize("format_name", ["marcxml", "marc", "aleph", "alma", "mrk"])
def test_they_are_reported_as_lost_and_the_rest_is_written(format_name):
    tags = [tag for tag, spec in FIELDS.items() if not spec.marc and tag != "003"]
    subfields = (("a", "x"), (MARC_PREFIX + "q", "y"))
    item = record(SUBJECT + "150 Oper").plus(*(Field(tag, subfields) for tag in tags))
    text, lost = FORMATS[format_name].checked_text(item, WriteOptions())
    assert lost == sorted(tags) != []
    assert "Oper" in text


def test_a_marc_field_without_a_tag_is_refused():
    xml = '<record><datafield tag=""><subfield code="a">x</subfield></datafield></record>'
    [entry] = entries(xml)
    assert "is not a MARC tag" in str(entry.problem)
