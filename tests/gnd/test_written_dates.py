import pytest

from authority.gnd.written_dates import read_date


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("1801-12-24", "03.04.1801", False),
        ("1801-03-04", "03.04.1801", False),
        ("1801-04-03", "03.04.1801", True),
        ("+1801-04-03T00:00:00Z", "3. 4. 1801", True),
        ("1801-01-01T00:00:00Z", "03.04.1801", True),
        ("1801-01-01", "03.04.1801", False),
        ("1801-00-00", "03.04.1801", True),
        ("18010403", "03.04.1801", True),
        ("3. April 1801", "April 3, 1801", True),
        ("März 1801", "XX.04.1801", False),
        ("04/03/1801", "03.04.1801", True),
        ("-0522", "v522", True),
        ("522 v. Chr.", "522 BC", True),
        ("522", "v522", False),
        ("-0044-03-15", "15.03.v44", True),
        ("v15.03.44", "15.03.v44", True),
        ("0967", "967", True),
        ("geb. 1802", "03.04.1801", False),
        ("gestorben am 3. IV. 1801", "03.04.1801", True),
        ("April 4th, 1801", "03.04.1801", False),
        ("3 avril 1801", "03.04.1801", True),
        ("23/04/1801", "03.04.1801", False),
        ("44 B.C.", "v44", True),
        ("30.02.1801", "1801", True),
        ("18??", "1801", True),
        ("1800 (?)", "1801", None),
        ("1950", "19XX", True),
        ("1850", "19XX", False),
        ("um 1800", "1803", None),
        ("1800?", "1900", False),
    ],
)
def test_compares_dates_as_dates(one, other, expected):
    assert read_date(one).agrees_with(read_date(other)) is expected
    assert read_date(other).agrees_with(read_date(one)) is expected


@pytest.mark.parametrize(
    "text", ["", "unbekannt", "vor 1800", "18. Jh.", "1801-13-01", "²", "XXXX", "180?"]
)
def test_reads_no_date_from(text):
    assert read_date(text) is None
