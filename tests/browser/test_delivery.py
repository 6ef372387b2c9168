"""A record's way to the GND, in an installation of its own that writes to a local server."""

from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.gnd_server import TOKEN, GndServer, values
from tests.installation import Installed
from tests.replay import replaying

from .desk import PASSWORD, Desk

SET_UP = f"""
from authority.models import Installation, User
Installation.objects.update_or_create(id=1, defaults=dict(isil="DE-Test", requires_approval=True))
for name in ("erika", "max"):
    User.objects.create_user(name, password="{PASSWORD}", role="cataloguer")
"""


@pytest.fixture
def writing(scratch):
    """The local GND, and the address of an installation that writes to it."""
    with replaying() as replay:
        gnd = GndServer()
        replay.answer = gnd.answer
        installed = Installed(
            scratch / "delivery",
            GNDWEB_SRU_URL=replay.url,
            GNDWEB_UPDATE_URL=replay.url,
            GNDWEB_UPDATE_TOKEN=TOKEN,
            GNDWEB_WORKERS="1",
        )
        with installed.serving() as running:
            assert installed.run("shell", "-c", SET_UP).returncode == 0
            yield gnd, running.address


def press(desk, name):
    desk.page.get_by_role("button", name=name).click()


def test_a_record_is_approved_refused_by_dnb_and_then_gets_its_number(chromium, writing):
    gnd, address = writing
    with closing(Desk(chromium, address)) as erika, closing(Desk(chromium, address)) as second:
        erika.log_in("erika").new_subject("Bühnenwerk")
        erika.save()
        second.log_in("max").go("/deliveries/")
        expect(second.page.locator("#target")).to_contain_text("weder die echte GND")
        second.page.get_by_role("link", name="Freigeben oder zurückgeben").click()
        press(second, "Freigeben")
        gnd.validate = lambda record: ["Feld 670: Quelle unbekannt"]
        press(second, "senden")
        expect(second.page.locator(".delivery .finding").first).to_contain_text(
            "670 Die DNB meldet"
        )
        gnd.validate = lambda record: []
        press(second, "senden")
        expect(second.page.get_by_role("status").first).to_contain_text("Bühnenwerk (118540238)")
    assert values(gnd.records["118540238"], "150", "a") == ["Bu\u0308hnenwerk"]
