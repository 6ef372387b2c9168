from playwright.sync_api import expect

from authority.db.locks import Lock
from tests.installation import database_of


def test_a_save_during_a_long_job_says_so_and_keeps_the_form(desk, installed):
    desk.expect_errors("a status of 503", "Code 503")
    desk.new_subject("Geduld")
    with database_of(installed) as job:
        job.execute("SELECT pg_advisory_lock(%s)", [Lock.WRITING.value])
        desk.type("Control+s")
        expect(desk.page.locator("[data-trouble=busy]")).to_be_visible(timeout=30_000)
    assert "150 Geduld" in desk.save()
