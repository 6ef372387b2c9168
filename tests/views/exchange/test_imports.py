import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import html

from authority.actions.exchange import uploads
from authority.models import AuthorityRecord, User
from tests.helpers import PLACE, SUBJECT, named, words

pytestmark = pytest.mark.usefixtures("examples")


class TestImportPage:
    FILE = f"{SUBJECT}150 Neu\n\n{PLACE}035 gnd/4065105-8\n151 Weimar\n\n{SUBJECT}kaputt\n"

    def upload(self, web, content):
        return web.post("/import/", {"file": SimpleUploadedFile("datei.txt", content)})

    def test_previews_and_then_loads(self, web):
        before = list(AuthorityRecord.objects.values())
        preview = html.fromstring(self.upload(web, self.FILE.encode("utf-16")).text)
        counts = ["Rejected: 1", "Updated: 1", "Created: 1", "Skipped: 0", "Unchanged: 0"]
        assert preview.xpath("//main//summary/text()") == counts
        assert words(preview.get_element_by_id("counts")) == " · ".join(counts)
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
