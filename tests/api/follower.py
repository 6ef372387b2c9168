"""Runs inside a second installation, and does there what a test sends it line by line."""

import json
import sys

from django.test import Client
from lxml import html

from authority.lookup.records.numbers import find_record, winner
from authority.models import AuthorityRecord, HeldUpdate, User
from tests.helpers import command


def _browser():
    client = Client(headers={"Host": "localhost"})
    client.force_login(User.objects.get_or_create(username="second", role="cataloguer")[0])
    return client


def press_f4(text):
    page = _browser().get("/index/online/", {"q": text, "tag": "550"})
    return " ".join(html.fromstring(page.text).text_content().split())


def link(number):
    return _browser().post("/index/online/store/", {"number": number, "tag": "550"}).json()


def update(*arguments):
    return command("update_gnd", *arguments).status


def describe(number):
    row = find_record(number)
    return {
        "number": row.number,
        "variants": row.as_saved().values("450", "a"),
        "targets": [entry.target.heading for entry in row.relations.filter(tag="550")],
        "change": row.change_code,
        "winner": winner(row).number,
    }


def counts():
    rows = AuthorityRecord.objects
    return {
        "records": rows.count(),
        "edited": rows.filter(edited_here=True).count(),
        "held": HeldUpdate.objects.count(),
    }


def obey():
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        print(json.dumps(globals()[name](*arguments)), flush=True)
