import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from authority.models import User
from tests.helpers import PLACE, imported

LIST = "/admin/authority/authorityrecord/"


@pytest.fixture
def admin(cataloguer, browser_of, monkeypatch):
    monkeypatch.setattr("authority.admin.records.MAX_LISTED", 5)
    imported(*(f"{PLACE}151 Ort{number}" for number in range(7)))
    return browser_of(User.objects.create_superuser("admin"))


@pytest.mark.parametrize(
    "query", ["", "o=1", "_facets=1", "edited_here__exact=0", "edited_here__exact=1", "q=Ort"]
)
def test_the_list_neither_counts_nor_sorts_all_records(admin, query):
    with CaptureQueriesContext(connection) as queries:
        assert admin.get(f"{LIST}?{query}").status_code == 200
    reads = [sql for each in queries if '"authority_authorityrecord"' in (sql := each["sql"] or "")]
    counts = [sql for sql in reads if "COUNT(" in sql]
    assert len(counts) == 1
    assert "LIMIT 5" in counts[0]
    [order] = {sql.partition("ORDER BY")[2] for sql in reads if "ORDER BY" in sql}
    indexed = "changed_at" if query == "edited_here__exact=1" else "id"
    assert order.startswith(f' "authority_authorityrecord"."{indexed}" DESC')


def test_the_list_says_where_it_ends(admin):
    notice = "The list ends after 5 records."
    assert notice in admin.get(LIST, headers={"accept-language": "en"}).text
    filtered = admin.get(LIST, {"is_example__exact": 1}, headers={"accept-language": "en"})
    assert notice not in filtered.text
