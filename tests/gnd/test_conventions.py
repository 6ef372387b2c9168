import pytest

from authority.gnd.conventions import usual_conventions, with_usual_conventions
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


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("005 Tu1\n040 $frswk", "040 $frswk"),
        ("005 Tp1\n040 $erakwb", "040 $erda"),
        ("005 Ts1\n040 $erda", "040 $frswk"),
    ],
)
def test_a_copy_keeps_only_rules_that_a_new_record_may_follow(text, line):
    assert list(map(pica3_line, with_usual_conventions(record(text)).all("040"))) == [line]
