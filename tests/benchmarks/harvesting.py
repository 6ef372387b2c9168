"""How long a page of OAI-PMH takes at the start, in the middle and at the end of a long list.

Run as `.venv/bin/python -m tests.benchmarks.harvesting [RECORDS]`. It works in a database of its
own, and fills it by SQL with copies of one record, which is far quicker than an import.
"""

import argparse
import os
import statistics
import time

RUNS = 15
BATCH = 50_000

_COPY = """
    INSERT INTO authority_authorityrecord
        (gnd_id, idn, local_id, type, change_code, heading, citation, fields, import_stamp, import_digests)
    SELECT n || '-0', '', '', CASE WHEN mod(n, 40) = 0 THEN 's' ELSE 'p' END, '', heading, citation,
        fields, '', '{}'
    FROM authority_authorityrecord, generate_series(%s, %s) AS n WHERE id = %s RETURNING id
"""


def fill(count):
    from authority.actions.store import datestamps
    from authority.db.sql import execute, fetch
    from authority.models import Installation
    from tests.helpers import PERSON, stored

    Installation.objects.update_or_create(id=1, defaults={"api_is_public": True})
    original = stored(PERSON + "100 Muster, Erika\n400 Muster, E.\n548 1900$b1980$4datl")
    for first in range(1, count, BATCH):
        copies = fetch(_COPY, [first, min(first + BATCH, count) - 1, original.id])
        datestamps.note_stored([record_id for (record_id,) in copies])
    execute("ANALYZE authority_authorityrecord, authority_datestamp")


def tokens(set_spec, **selection):
    """Those of a whole page at each place in the list."""
    from authority.api.oai.arguments import ListRequest
    from authority.api.oai.repository import PAGE_SIZE
    from authority.models import Datestamp

    times = Datestamp.objects.filter(**selection).order_by("at").values_list("at", flat=True)
    total, request = times.count(), ListRequest("MARC21-xml", set_spec, None, None)
    places = {"start": 0, "middle": total // 2, "end": total - PAGE_SIZE}
    return {name: request.token_from(times[offset]) for name, offset in places.items()}


def medians(verb, tokens_by_place):
    """In ms. The places take turns, so that other load on the machine hits them alike."""
    from django.test import Client

    from authority.api.oai.repository import PAGE_SIZE

    client, times = Client(headers={"Host": "localhost"}), {name: [] for name in tokens_by_place}
    for _run in range(RUNS):
        for name, token in tokens_by_place.items():
            started = time.perf_counter()
            reply = client.get("/api/oai", {"verb": verb, "resumptionToken": token})
            times[name].append(1000 * (time.perf_counter() - started))
            assert reply.content.count(b"<header>") == PAGE_SIZE
    return {name: statistics.median(values) for name, values in times.items()}


def main():
    from django.core.management import call_command

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=int, nargs="?", default=1_000_000)
    count = parser.parse_args().records
    call_command("migrate", verbosity=0)
    fill(count)
    lists = {"all": tokens(""), "one set": tokens("authorities:sachbegriff", type="s")}
    for verb in ("ListRecords", "ListIdentifiers"):
        for label, tokens_by_place in lists.items():
            figures = (f"{name} {ms:.0f} ms" for name, ms in medians(verb, tokens_by_place).items())
            print(f"{verb}, {label}: {', '.join(figures)}")


if __name__ == "__main__":
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    main()
