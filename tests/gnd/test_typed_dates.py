import pytest

from authority.gnd.formats.pica.names import join_marks
from authority.gnd.formats.pica.pica3 import parse_pica3_line, pica3_line
from authority.gnd.typed_dates import read_date, read_dates, with_years


@pytest.mark.parametrize(
    ("text", "date"),
    [
        ("12. März 1975", "12.03.1975"),
        ("am 9. Oktober 1879", "09.10.1879"),
        ("1.Jänner 1900", "01.01.1900"),
        ("3 Sept. 1939", "03.09.1939"),
        ("March 12th, 1975", "12.03.1975"),
        ("12. III. 1975", "12.03.1975"),
        ("1. 7. 2005", "01.07.2005"),
        ("1975-03-12", "12.03.1975"),
        ("25/12/1975", "25.12.1975"),
        ("Mai 1848", "XX.05.1848"),
        ("05.1848", "XX.05.1848"),
        ("xx.xx.1863", "XX.XX.1863"),
        ("19??", "19XX"),
        ("0800", "800"),
        ("15. März 44 v. Chr.", "15.03.v44"),
        ("19. August 14 n. Chr.", "19.08.14"),
        ("?.?.1788", "XX.XX.1788"),
        ("x.x.1788", "XX.XX.1788"),
        ("3.X.1788", "03.10.1788"),
        ("03/04/1975", None),
        ("12.3.75", None),
        ("800?", None),
        ("1975?", None),
        ("30. Februar 1975", None),
        ("12. Brumaire 1799", None),
        ("Sommer 1975", None),
    ],
)
def test_a_date_gets_the_form_of_the_gnd_unless_it_is_in_doubt(text, date):
    assert read_date(text) == date


@pytest.mark.parametrize(
    ("text", "subfields"),
    [
        ("1815 – 1852", "$a1815$b1852"),
        ("von 1815 bis 1852", "$a1815$b1852"),
        ("1914-18", "$a1914$b1918"),
        ("1954-", "$a1954"),
        ("-1852", "$b1852"),
        ("geb. 1954", "$a1954"),
        ("gestorben am 24. April 1960", "$b24.04.1960"),
        ("* 9. Oktober 1879; † 24. April 1960", "$a09.10.1879$b24.04.1960"),
        ("1879 - 24.4.1960", "$aXX.XX.1879$b24.04.1960"),
        ("1879-10-09 - 1960-04-24", "$a09.10.1879$b24.04.1960"),
        ("18.-20.5.2011", "$a18.05.2011$b20.05.2011"),
        ("30. Mai - 2. Juni 2011", "$a30.05.2011$b02.06.2011"),
        ("100-44 v. Chr.", "$av100$bv44"),
        ("63 v. Chr. - 14 n. Chr.", "$av63$b14"),
        ("ca.1920", "$d1920"),
        ("18. Jahrhundert", "$d18. Jh."),
        ("18-20 Mai 2011", "$a18.05.2011$b20.05.2011"),
        ("12. März 1975-80", "$a12.03.1975$bXX.XX.1980"),
        ("30. Dezember - 2. Januar 2011", None),
        ("2001-05", None),
        ("3-1975", None),
        ("Cambridge 2014", None),
        ("Umzug 1788", None),
        ("1975-03", None),
        ("1900-heute", None),
        ("früh-1900", None),
        ("umstritten", None),
        ("-", None),
    ],
)
def test_periods_and_approximations_go_to_their_subfields(text, subfields):
    found = read_dates(text)
    assert (found and join_marks(found)) == subfields


@pytest.mark.parametrize(
    ("line", "lines"),
    [
        ("548 09.10.1879$4datl$vGeni", ["548 1879$4datl", "548 09.10.1879$4datx$vGeni"]),
        ("548 $b15.03.v44$4datz", ["548 $bv44$4datw", "548 $b15.03.v44$4datz"]),
        ("548 09.10.XXXX$4datx", ["548 09.10.XXXX$4datx"]),
        ("548 1879$4datl", ["548 1879$4datl"]),
        ("548 $c09.10.1879$4datv", ["548 $c09.10.1879$4datv"]),
    ],
)
def test_exact_dates_of_a_person_come_with_their_years(line, lines):
    assert list(map(pica3_line, with_years(parse_pica3_line(line)))) == lines
