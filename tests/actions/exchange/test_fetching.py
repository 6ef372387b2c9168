"""Taking single records from the live GND."""

import pytest

from authority.actions.exchange.fetching import fetch_record
from authority.actions.exchange.harvesting import store_online_record
from authority.dnb.web import ServiceError
from authority.lookup.names.scope import Scope
from authority.models import AuthorityRecord
from tests.delivery import OPER
from tests.exchange_helpers import user
from tests.helpers import SUBJECT, imported, stored
from tests.replay import sru_reply

pytestmark = pytest.mark.usefixtures("cataloguer")


@pytest.fixture(params=["on its page", "as a link's target"])
def take(request):
    by = user("5", "f")
    if request.param == "on its page":
        return lambda number: fetch_record(number, by=by)
    return lambda number: store_online_record(number, Scope(("s",)), by=by)


def test_a_loaded_record_is_given_without_asking_dnb(take, dnb):
    row = stored(OPER)
    assert (take("4043582-9"), dnb.requests) == (row, [])


def test_a_record_that_the_import_rejects_is_refused_with_that_reason(take, dnb):
    imported(SUBJECT + "035 gnd/4050479-7\n150 Roman\n797 040435822")
    dnb.answer = lambda request: sru_reply(OPER)
    with pytest.raises(ServiceError, match="belong to other records here: 4050479-7"):
        take("4043582-9")
    assert [row.heading for row in AuthorityRecord.objects.all()] == ["Roman"]
