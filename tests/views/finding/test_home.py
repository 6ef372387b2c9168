from authority.actions.editorial.requests import request_correction
from authority.actions.exchange.approving import send_back
from authority.models import Installation, User
from tests.delivery import created
from tests.exchange_helpers import edit
from tests.helpers import page, words


def waiting(client):
    return list(map(words, page(client, "/").xpath("//ul[contains(@class, 'waiting')]/li")))


def test_my_recent_work_comes_first_and_each_record_once(web, cataloguer):
    first = created("Rockoper", by=cataloguer)
    created("Popoper", by=cataloguer)
    created("Fremdes", by=User.objects.create_user("colleague", role="cataloguer"))
    edit(first, "450 Rock-Oper", by=cataloguer)
    lists = page(web, "/").find_class("hits")
    assert [[name.text for name in hits.find_class("heading")] for hits in lists] == [
        ["Rockoper", "Popoper"],
        ["Fremdes"],
    ]
    assert "My recent work" not in words(page(web, "/", q="oper"))


def test_each_user_sees_what_they_can_settle(web, cataloguer, browser_of):
    Installation.objects.update(requires_approval=True)
    colleague = User.objects.create_user("colleague", role="cataloguer")
    junior = User.objects.create_user("junior", role="cataloguer", level="3")
    returned, other = created("Rockoper", by=cataloguer), created("Popoper", by=cataloguer)
    send_back(returned, version=1, remark="Quelle?", by=colleague)
    request_correction(other, subject="005", text="Bitte prüfen", by=junior)
    assert waiting(web) == ["Sent back to me 1", "Correction requests 1", "Not yet delivered 2"]
    assert waiting(browser_of(colleague)) == [
        "Correction requests 1",
        "To be approved 1",
        "Not yet delivered 2",
    ]
    assert waiting(browser_of(junior)) == ["Not yet delivered 2"]
    assert waiting(browser_of(User.objects.create_user("reader"))) == []
