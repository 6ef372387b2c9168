import pytest

from authority.gnd.formats.pica.pica3 import parse_pica3_line, pica3_line
from authority.gnd.qualified_dates import read_qualified


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("get. 3.4.1788$4datl", "03.04.1788$4datl$vgetauft 03.04.1788"),
        ("1788 (Taufe)$b1850$4datl$vADB", "1788$b1850$4datl$vADB$vgetauft 1788"),
        (
            "getauft am 3. April 1788 - begr. 1850$4datx",
            "03.04.1788$bXX.XX.1850$4datx$vgetauft 03.04.1788, begraben 1850",
        ),
        ("geb. 1890$bgefallen 1916$4datl", "1890$b1916$4datl$vgefallen 1916"),
        ("um 1788$4datl", "$d1788-$4datl"),
        ("um 1788$4datw", "$d1788$4datw"),
        ("† um 1850$4datl", "$d-1850$4datl"),
        ("um 1788$bca. 1850$4datl", "$d1788-1850$4datl"),
        ("1788$bum 1850$4datl", "$d1788-1850$4datl$vgestorben um 1850"),
        ("ca.1900$b1933$4datb", "$d1900-1933$4datb$vBeginn um 1900"),
        ("get. um 1788$4datl", "$d1788-$4datl$vgetauft um 1788"),
        ("vor 1788 - nach 1850$4datl", "$dvor 1788-nach 1850$4datl"),
        ("$bvor dem 3. April 1850$4datl", "$d-vor 03.04.1850$4datl"),
        ("3.4.1788$bnach 1850$4datl", "$d1788-nach 1850$4datl | 03.04.1788$4datx"),
        ("Ende 18. Jahrhundert$b1850?$4datl", "$dEnde 18. Jh.-1850?$4datl"),
        ("1788 oder 1789$4datl", "$d1788 oder 1789-$4datl"),
        ("18. Jh.$4datl", "$d18. Jh.$4datl"),
        ("$cvor 1500$4dats", "$dvor 1500$4dats"),
        ("$cin den 1920er-Jahren$4dats", "$d1920er Jahre$4dats"),
        ("Anfang der 1920er$b1933$4datb", "$dAnfang 1920er Jahre-1933$4datb"),
        ("3.4.1788$4datl", ""),
        ("1788$bget. 1850$4datl", ""),
        ("begr. 1900$4datb", ""),
        ("um 1788$bim Krieg$4datl", ""),
        ("um 3.4.1788$4datx", ""),
        ("Umzug 1788$4datl", ""),
    ],
)
def test_what_the_source_says_of_a_date_is_kept(typed, expected):
    fields = read_qualified(parse_pica3_line("548 " + typed))
    assert " | ".join(pica3_line(field)[4:] for field in fields) == expected
