import gc
import signal
import tempfile
from pathlib import Path

import pytest
from django.test import Client
from django.utils import translation
from hypothesis import HealthCheck, settings

from authority.actions.site.examples import add_examples
from authority.models import SYSTEM, Installation, User
from tests.gnd_server import TOKEN, GndServer
from tests.replay import replaying

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--whole-corpus",
        action="store_true",
        help="open and save every corpus record, not a sample",
    )


def pytest_configure():
    """Commands inherit an ignored signal, as under `nohup` or `&`, and a test could not stop them."""
    for number in (signal.SIGINT, signal.SIGHUP):
        if signal.getsignal(number) == signal.SIG_IGN:
            signal.signal(number, lambda *_ignored: None)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a server or a loaded file stay in one process."""
    for item in items:
        path = item.path.relative_to(item.config.rootpath).with_suffix("")
        group = "browser" if path.parent.name == "browser" else "-".join(path.parts)
        item.add_marker(pytest.mark.xdist_group(group))


def pytest_collection_finish():
    """Sets the collector as the gndweb command does: records are many small tuples without cycles."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def english():
    with translation.override("en"):
        yield


@pytest.fixture
def cataloguer(db):
    Installation.objects.update_or_create(id=1, defaults={"isil": "DE-Test"})
    return User.objects.create_user("cataloguer", role="cataloguer")


@pytest.fixture
def examples(db):
    add_examples(by=SYSTEM)


@pytest.fixture
def browser_of():
    def logged_in(user):
        client = Client()
        client.force_login(user)
        return client

    return logged_in


@pytest.fixture
def web(cataloguer, browser_of):
    """A cataloguer's test client."""
    return browser_of(cataloguer)


@pytest.fixture(scope="session")
def scratch():
    """For data folders. pytest's own temporary folders are closed to the database's account."""
    with tempfile.TemporaryDirectory(prefix="gndweb-tests-") as folder:
        Path(folder).chmod(0o711)
        yield Path(folder)


@pytest.fixture
def dnb(settings):
    with replaying() as replay:
        settings.SRU_URL = settings.OAI_URL = settings.DUMP_URL = replay.url
        yield replay


@pytest.fixture
def gnd(dnb, settings):
    """The database behind `dnb`, with writing to it set up."""
    server = GndServer()
    dnb.answer = server.answer
    settings.UPDATE_URL, settings.UPDATE_TOKEN = dnb.url, TOKEN
    return server
