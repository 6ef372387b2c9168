"""Field 169, the mark of a likely duplicate, is 885 in MARC, Alma and Aleph."""

import pytest

from authority.gnd.record import Field
from tests.helpers import SUBJECT, record, written

MARK = (("a", "k1"), ("b", "P"), ("x", "71.500"), ("9", "040435822"), ("8", "Oper"))


@pytest.mark.parametrize("format_name", ["marcxml", "aleph", "alma", "mrk"])
def test_a_mark_comes_back_as_it_was(format_name):
    item = record(SUBJECT + "150 Opern").plus(Field("169", MARK))
    text = written(format_name, item)
    assert "885" in text
    assert sorted(record(text).first("169").subfields) == sorted(MARK)


def test_what_only_marc_has_in_a_mark_is_written_again():
    line = "=885  \\\\$ak1$bP$c71.500$zOper$0(DE-101)040435822$0(DE-588)4043582-9$2gnd"
    text = written("mrk", record(SUBJECT + "150 Opern")).rstrip() + f"\n{line}\n"
    assert record(text).get("169", "x") == "71.500"
    assert line in written("mrk", record(text))
