"""Requests while another connection holds the write lock, and requests with a zero byte."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import BoundedSemaphore
from urllib.parse import urlencode

import psycopg
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from lxml import html

from authority.actions.exchange import uploads
from authority.db import locks
from authority.db.sql import fetch
from authority.models import Upload, User
from authority.views import troubles
from tests.helpers import SUBJECT, Form, found, pica3_of, stored

committing = pytest.mark.django_db(transaction=True)


@contextmanager
def long_job():
    with psycopg.connect(**connection.get_connection_params()) as other:
        other.execute("SELECT pg_advisory_xact_lock(%s)", [locks.Lock.WRITING.value])
        yield other


@contextmanager
def recorded_waits():
    waits = []

    def record(execute, sql, parameters, *rest):
        if "set_config('lock_timeout'" in sql:
            waits.extend(parameters)
        return execute(sql, parameters, *rest)

    with connection.execute_wrapper(record):
        yield waits


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr(troubles, "MAX_WAIT_SECONDS", 0.05)
    monkeypatch.setattr(locks, "_SHORT_WAIT_SECONDS", 0.01)


@committing
def test_reading_never_waits_for_the_lock(web):
    record = f"/records/{stored(SUBJECT + '150 Oper').number}/"
    pages = ["/?q=oper", "/health/", "/worklist/", "/worklist/items/", record, record + "edit/"]
    with long_job(), recorded_waits() as waits:
        for url in pages:
            assert web.get(url).status_code == 200, url
        assert "still to be checked: 1" in web.get("/worklist/").text
        assert Form(web, record + "edit/").post(action="check").status_code == 200
    assert waits == []
    assert "still to be checked" not in web.get("/worklist/").text


@committing
def test_a_save_gives_up_says_so_and_can_be_sent_again(web):
    row = stored(SUBJECT + "150 Oper")
    form = Form(web, f"/records/{row.number}/edit/").fill("150", "a", 'Oper "<neu>"')
    with long_job():
        response = form.post()
    assert response.status_code == 503
    assert "150 Oper" in pica3_of(row)
    again = html.fromstring(response.text).get_element_by_id("again")
    web.post(again.action, urlencode(again.form_values()), "application/x-www-form-urlencoded")
    assert '150 Oper "<neu>"' in pica3_of(row)


@committing
def test_only_some_threads_wait_long(web, monkeypatch):
    form = Form(web, f"/records/{stored(SUBJECT + '150 Oper').number}/edit/")
    monkeypatch.setattr(locks, "_long_waits", places := BoundedSemaphore(1))
    with long_job(), recorded_waits() as waits:
        form.post()
        with places:
            form.post()
    assert waits == ["50ms", "10ms"]


@committing
def test_a_lock_that_comes_free_in_time_is_held_to_the_end():
    def let_go_once_awaited(other):
        while not other.execute("SELECT 1 FROM pg_locks WHERE NOT granted").fetchone():
            pass
        other.commit()

    with long_job() as other, ThreadPoolExecutor(1) as pool:
        pool.submit(let_go_once_awaited, other)
        with locks.waiting_at_most(60), transaction.atomic():
            locks.lock_until_commit(locks.Lock.WRITING)
            attempt = other.execute("SELECT pg_try_advisory_lock(%s)", [locks.Lock.WRITING.value])
            assert attempt.fetchone() == (False,)
            assert fetch("SHOW lock_timeout") == [("0",)]


@committing
def test_an_upload_is_loaded_in_turns_and_kept_while_the_lock_is_busy(web, monkeypatch):
    monkeypatch.setattr(uploads, "BATCH_SIZE", 2)
    content = "\n\n".join(f"{SUBJECT}150 Serie {n}" for n in range(5)).encode()
    preview = web.post("/import/", {"file": SimpleUploadedFile("serie.txt", content)})
    [confirm] = html.fromstring(preview.text).xpath("//main//form/@action")
    with long_job():
        assert web.post(confirm).status_code == 503
    assert "Created: 5" in web.post(confirm).text
    assert (len(found("serie")), Upload.objects.count()) == (5, 0)
    assert fetch("SELECT count(DISTINCT xmin::text) FROM authority_indexedname") == [(3,)]


@pytest.mark.parametrize(
    "url", ["authorityrecord/?type__exact=%00", "user/?role__exact=a%00", "relationcode/?tag=%00"]
)
def test_a_zero_byte_in_an_admin_filter_is_named(db, browser_of, url):
    admin = browser_of(User.objects.create_superuser("admin"))
    response = admin.get("/admin/authority/" + url)
    assert (response.status_code, "zero byte" in response.text) == (400, True)
