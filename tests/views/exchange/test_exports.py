import csv
import io

import pytest

from authority.gnd.formats.writing import FORMATS
from tests.helpers import (
    BODY,
    SUBJECT,
    imported,
    page,
    records,
    stored,
)

pytestmark = pytest.mark.usefixtures("examples")


class TestExport:
    def test_the_download_is_marcxml_in_todays_style(self, web):
        response = web.get("/download/?id=4022917-8&format=marcxml")
        assert response["Content-Disposition"] == 'attachment; filename="4022917-8.xml"'
        assert '<subfield code="a">(DE-588)4022917-8</subfield>' in response.text
        assert '<subfield code="2">gndgen</subfield>' in response.text

    @pytest.mark.parametrize("format_name", FORMATS)
    def test_a_search_result_is_exported_whole(self, web, format_name):
        imported(*(SUBJECT + f"150 Serie {n}" for n in range(70)))
        assert (
            len(records(web.get("/download/", {"q": "serie", "format": format_name}).content)) == 70
        )

    def test_the_page_says_what_the_format_does_not_hold(self, web):
        row = stored("002@ $0Ts1\n041A $aLokal\n070A/03 $0abc")
        assert page(web, "/export/", id=row.number, format="marc").xpath("//td/code/text()") == [
            "070A/03"
        ]

    def test_a_record_that_does_not_fit_gives_the_reason_and_no_file(self, web):
        row = stored(SUBJECT + "150 Lang\n680 " + "x" * 10_000)
        response = web.get("/download/", {"id": row.number, "format": "marc"})
        assert (response.status_code, "Field 680 has" in response.text) == (422, True)

    def test_csv_suits_german_excel_and_has_no_formula(self, web):
        names = ['=HYPERLINK("x";"Formel")', "+Formel", "-Formel", "@@Formel", 'Formel; "Ärger"']
        imported(
            *(BODY + f"110 {name}" for name in names),
            BODY + "035 gnd/2179-9\n110 Formel\n797 000021792",
        )
        content = web.get("/download/", {"q": "formel", "format": "csv"}).content
        assert content.startswith(b'\xef\xbb\xbf"GND number";')
        rows = list(
            csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""), delimiter=";")
        )[1:]
        assert {row[3] for row in rows} == {
            "'" + names[0],
            "'+Formel",
            "'-Formel",
            "'@Formel",
            names[4],
            "Formel",
        }
        assert ["(DE-588)2179-9", "(DE-101)000021792"] in [row[:2] for row in rows]
