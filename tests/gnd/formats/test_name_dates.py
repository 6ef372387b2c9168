"""Life dates that an imported record has only in its name."""

import pytest

from authority import gnd
from tests.helpers import lines, record

ALMA = "075 $$b p $$2 gndgen\n100 1_ $$a Muster, Erika $$d {0}\n400 1_ $$a Muster, E. $$d {0}"
ALEPH = "097 $a p\n100 $p Muster, Erika $d {0}\n400 $p Muster, E. $d {0}"


@pytest.mark.parametrize("text", [ALMA, ALEPH])
@pytest.mark.parametrize("format_name", ["pica3", "pica-plus", "pica-xml"])
def test_pica_gets_them_as_a_548_and_reports_no_loss(text, format_name):
    written = gnd.write([record(text.format("1901-1980"))], format_name)
    assert "548 1901$b1980$4datl" in lines("pica3", next(iter(gnd.read(written.content))))
    assert not [loss for loss in written.losses if "$d" in loss.part]


def test_dates_that_cannot_be_read_are_reported_as_lost():
    written = gnd.write([record(ALMA.format("zur Zeit Neros"))], "pica3")
    assert "100 MARC $d" in [loss.part for loss in written.losses]


def test_marc_keeps_its_form():
    written = gnd.write([record(ALMA.format("1901-1980"))], "alma").content
    assert b"$$d 1901-1980" in written
    assert b"548" not in written
