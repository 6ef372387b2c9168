import pytest

from authority.gnd.conventions import usual_conventions
from authority.gnd.formats.pica.pica3 import pica3_line
from tests.helpers import record


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("005 Ts1\n011 s", "040 $frswk"),
        ("005 Tp1\n011 s", "040 $erda"),
        ("005 Tg1\n011 f", "040 $erda"),
        ("005 Tg1\n008 gik\n011 s", "040 $erda"),
        ("005 Tg1\n008 gin\n011 s", "040 $frswk"),
    ],
)
def test_the_rules_follow_from_type_and_teilbestand(text, line):
    assert pica3_line(usual_conventions(record(text))) == line
