"""Saving a form as a template."""

import pytest

from authority.actions.editing.record_templates import keep_template
from authority.actions.guards import NotPossibleError
from authority.gnd.record import Field, Record
from authority.models import RecordTemplate


def test_text_without_a_record_type_is_no_template(cataloguer):
    with pytest.raises(NotPossibleError, match="record type"):
        keep_template(Record.of([Field("670", (("a", "Wikipedia"),))]), name="Web", by=cataloguer)
    assert not RecordTemplate.objects.exists()
