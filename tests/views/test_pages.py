import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import html

from authority.actions.exchange import uploads
from authority.gnd.formats.writing import FORMATS
from authority.models import AuthorityRecord, User
from tests.helpers import BODY, PERSON, PLACE, SUBJECT, imported, named, records, stored

pytestmark = pytest.mark.usefixtures("examples")


def page(client, url, **parameters):
    response = client.get(url, parameters)
    assert response.status_code == 200
    return html.fromstring(response.text)


def words(element):
    return " ".join(element.text_content().split())


def test_the_home_page_searches(web):
    assert page(web, "/", q="weimar").xpath("//a[@class='hit']/@href") == ["/records/4065105-8/"]
    assert "Nothing was found" in words(page(web, "/", q="weimar", type="p"))


def test_a_record_page_has_labels_and_links_to_follow(web):
    goethe = page(web, named("Goethe, Johann Wolfgang von").get_absolute_url())
    assert (
        "551 Place – relation Frankfurt am Main Place of birth ortg Weimar Place of death orts"
        in words(goethe)
    )
    assert "/records/4018118-2/" in goethe.xpath("//dl//a/@href")


def test_the_page_is_german_for_a_german_browser(web):
    text = web.get("/records/4065105-8/", headers={"Accept-Language": "de"}).text
    assert all(
        word in text for word in ("Bearbeiten", "Geografikum – Bevorzugter Name", "Sterbeort")
    )


def test_incoming_links_are_grouped_by_relation_and_paged(web):
    imported(*(PERSON + f"100 Muster, N{n}\n551 !4065105-8!$4ortg" for n in range(45)))
    weimar = page(web, "/records/4065105-8/")
    assert [words(h) for h in weimar.xpath("//aside//h3")] == [
        "Place of birth 551 ortg 45",
        "Place of death 551 orts 1",
        "Place of activity 551 ortw 1",
    ]
    seen, current = [], weimar
    while True:
        group = current.xpath("//ul[@class='incoming']")[0]
        seen += group.xpath(".//bdi/text()")
        if not (more := group.xpath(".//a[@class='more']/@href")):
            break
        current = html.fromstring(web.get(more[0]).text)
    assert sorted(seen) == sorted(f"Muster, N{n}" for n in range(45))


def test_other_numbers_lead_to_the_record(web):
    imported(PLACE + "035 gnd/4065105-8\n039 gnd/2027981-4\n151 Weimar")
    assert (
        web.get("/records/040651053/").url
        == web.get("/records/2027981-4/").url
        == "/records/4065105-8/"
    )
    assert (
        web.get("/records/4099339-5/").status_code == web.get("/records/a%00b/").status_code == 404
    )


def test_each_users_notation_is_remembered(web, browser_of):
    web.post("/records/4022917-8/notation/", {"notation": "aleph"})
    assert "151 $g Weimar" in page(web, "/records/4065105-8/").get_element_by_id("notation").text
    assert not page(browser_of(User.objects.create_user("other")), "/records/4065105-8/").xpath(
        "//pre"
    )


def test_users_text_stays_text_on_every_page(web):
    markup = "<script>alert(1)</script>\"'><img src=x>"
    row = stored(
        SUBJECT
        + f"150 Böse {markup}\n450 {markup}\n550 {markup}$4{markup}\n670 {markup}$ujavascript:alert(1)"
    )
    record_urls = [f"/records/{row.number}/{end}" for end in ("", "edit/", "copy/")]
    for url in [
        *record_urls,
        "/?q=böse",
        f"/?q={markup}",
        "/index/search/?q=böse",
        "/index/register/?q=böse",
        f"/index/preview/{row.number}/",
        f"/export/?id={row.number}",
    ]:
        shown = html.fromstring(web.get(url).text)
        assert markup in shown.text_content(), url
        assert not shown.xpath(
            "//img | //script[not(@src)] | //a[starts-with(@href, 'javascript')]"
        ), url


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


class TestImportPage:
    FILE = f"{SUBJECT}150 Neu\n\n{PLACE}035 gnd/4065105-8\n151 Weimar\n\n{SUBJECT}kaputt\n"

    def upload(self, web, content):
        return web.post("/import/", {"file": SimpleUploadedFile("datei.txt", content)})

    def test_previews_and_then_loads(self, web):
        before = list(AuthorityRecord.objects.values())
        preview = html.fromstring(self.upload(web, self.FILE.encode("utf-16")).text)
        counts = ["Rejected: 1", "Updated: 1", "Created: 1", "Skipped: 0", "Unchanged: 0"]
        assert preview.xpath("//main//summary/text()") == counts
        assert "(record 3, line 20)" in words(preview)
        assert list(AuthorityRecord.objects.values()) == before
        [confirm] = preview.xpath("//main//form/@action")
        assert html.fromstring(web.post(confirm).text).xpath("//main//summary/text()") == counts
        assert named("Weimar").revisions.get().by.username == "cataloguer"
        assert web.post(confirm).url == "/import/"

    def test_nobody_loads_anothers_upload(self, web, browser_of):
        [confirm] = html.fromstring(self.upload(web, self.FILE.encode()).text).xpath(
            "//main//form/@action"
        )
        assert (
            browser_of(User.objects.create_user("other", role="cataloguer")).post(confirm).url
            == "/import/"
        )

    def test_a_larger_file_is_pointed_to_the_command(self, web, monkeypatch):
        monkeypatch.setattr(uploads, "MAX_UPLOAD_RECORDS", 2)
        for content, reason in (
            (self.FILE.encode(), "too many records"),
            (b"x" * 10_000_001, "datei.txt is too large"),
        ):
            response = self.upload(web, content)
            assert (
                response.status_code,
                reason in response.text,
                "import_records" in response.text,
            ) == (422, True, True)
