import pytest

from authority.gnd.codes import shipped_code_lists
from authority.gnd.countries import country_code


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("DE", "XA-DE"),
        ("Deutschland", "XA-DE"),
        ("germany", "XA-DE"),
        ("de-by", "XA-DE-BY"),
        ("XA-US", "XD-US"),
        ("USA", "XD-US"),
        ("UK", "XA-GB"),
        ("Oesterreich", "XA-AT"),
        ("France", "XA-FR"),
        ("xa", "XA"),
        ("Atlantis", None),
        ("", None),
    ],
)
def test_finds_the_code(text, code):
    assert country_code(text, shipped_code_lists()) == code
