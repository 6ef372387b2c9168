"""Where records are written to, as the settings say."""

from enum import StrEnum

from django.conf import settings

from .web import host_of

_TEST_DATABASE_URL = "https://services.dnb.de/sru/cbs-appr"


class System(StrEnum):
    GND = "gnd"
    TEST = "test"
    OTHER = "other"


def can_write() -> bool:
    return bool(settings.UPDATE_URL and settings.UPDATE_TOKEN)


def update_host() -> str:
    return host_of(settings.UPDATE_URL).rstrip(".")


def target_system() -> System:
    known = {"services.dnb.de": System.GND, "devel.dnb.de": System.TEST}
    return known.get(update_host(), System.OTHER)


def read_url() -> str:
    """The SRU address that searches the database which is written to, or "" if there is none."""
    if settings.UPDATE_READ_URL:
        return str(settings.UPDATE_READ_URL)
    if settings.SRU_URL and target_system() == System.TEST:
        return _TEST_DATABASE_URL
    return str(settings.SRU_URL)
