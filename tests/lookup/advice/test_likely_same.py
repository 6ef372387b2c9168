import pytest

from authority.lookup.advice.namesakes import likely_duplicates
from tests.helpers import BODY, WORK, imported, record

pytestmark = pytest.mark.django_db

CONFERENCE = "005 Tf1\n"
SYMPHONY = WORK + "130 Sinfonien$nNr. {}\n500 {}$4kom1"


def test_a_name_that_only_says_less_or_more_is_a_likely_duplicate():
    imported(
        BODY + "110 Verein für Altertümer Zwönitz",
        BODY + "110 Heimatbund Aue e.V.",
        BODY + "110 Technische Hochschule Aue",
        BODY + "110 TU Zwönitz",
        CONFERENCE + "111 Deutscher Moortag$n12.$d1998$cOldenburg",
        SYMPHONY.format("4$nop. 77$rc-Moll", "Zwirn, Eduard"),
    )
    expected = {
        BODY + "110 Verein für Alterthümer Zwönitz e.V.": 1,
        BODY + "110 Heimatbund Aue": 1,
        BODY + "110 TH Aue": 1,
        BODY + "110 TU Aue": 0,
        BODY + "110 Technische Universität Zwönitz": 1,
        BODY + "110 Sportbund Aue e.V.": 0,
        CONFERENCE + "111 Moortag$n12$d1998$cOldenburg": 1,
        CONFERENCE + "111 Moortag$n13$d1999$cOldenburg": 0,
        SYMPHONY.format(4, "Zwirn, Eduard"): 1,
        SYMPHONY.format(5, "Zwirn, Eduard"): 0,
        SYMPHONY.format(4, "Garn, Otto"): 0,
    }
    assert {text: len(likely_duplicates(record(text), None)) for text in expected} == expected
