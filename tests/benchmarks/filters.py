"""How long the search with filters takes, and whether any of its queries reads a large table whole.

Run as `.venv/bin/python -m tests.benchmarks.filters` with GNDWEB_DATA_DIR on the made-up GND that
`benchmark --keep FOLDER` leaves in FOLDER/data.

With --as-if N, the search's limits shrink by the share that the database
has of N records, so that each question takes the path that it would take there.
"""

import argparse
import os
import re
import statistics
import sys
import time

from . import synthetic

LARGE_TABLES = "searchterms|indexedname|authorityrecord|relation"


def questions():
    place, body = (synthetic.name(synthetic.TYPES.index(kind)) for kind in "gb")
    profession, surname = synthetic.name(synthetic.MAX_LINKED), synthetic.name(1).partition(",")[0]
    other_surname = synthetic.name(12).partition(",")[0]
    return {
        "born in a place": {"born_in": place},
        "commonest profession": {"profession": profession},
        "the same, died in a decade": {
            "profession": profession,
            "died_from": "1900",
            "died_to": "1910",
        },
        "related to a body, by change": {"related": body, "order": "changed"},
        "related to a profession": {"related": synthetic.number(synthetic.MAX_LINKED)},
        "born before a year": {"born_to": "1899", "order": "year"},
        "born in one year": {"born_from": "1800", "born_to": "1800"},
        "a source": {"source": synthetic.noun(0)},
        "changed today": {"changed_since": "today"},
        "a Teilbestand": {"subset": "f"},
        "the same, a later page": {"subset": "f", "cursor": "a5000"},
        "all places": {"type": "g"},
        "common filters that exclude each other": {
            "country": "XA-DE",
            "entity": "piz",
            "relation": "orta",
        },
        "a letter": {"q": "m"},
        "a name": {"q": surname},
        "a letter and a rare filter": {"q": "m", "born_in": place},
        "a letter and a common filter": {"q": "m", "country": "XA-DE"},
        "a name and a year of birth": {"q": other_surname, "born_from": "1700", "born_to": "1700"},
        "a name and a common filter": {"q": surname, "country": "XA-DE"},
    }


def shrink_limits(share):
    from authority.lookup.filters import listing, named

    for module, names in (
        (listing, ("MAX_COUNTED", "MAX_GATHERED", "SAMPLED_PAGES", "MAX_WALKED")),
        (named, ("MAX_NAMES_READ", "MAX_NAMES_GLANCED_AT")),
    ):
        for name in names:
            setattr(module, name, round(getattr(module, name) * share))


def measure(parameters):
    """The page, the median of five runs in ms, and the plans of the filters' queries."""
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    from authority.db.sql import fetch
    from authority.forms.filters import SearchForm
    from authority.lookup.filters.results import result_page

    form = SearchForm(parameters)
    assert form.is_valid(), form.errors
    times = []
    for _run in range(5):
        started = time.perf_counter()
        result_page(form.search(), 30, form.cleaned_data["cursor"])
        times.append(1000 * (time.perf_counter() - started))
    with CaptureQueriesContext(connection) as captured:
        page = result_page(form.search(), 30, form.cleaned_data["cursor"])
    own = [
        query["sql"] for query in captured if re.search("searchterms|IS TRUE", query["sql"] or "")
    ]
    plans = "\n".join(line for sql in own for (line,) in fetch("EXPLAIN " + sql))
    return page, statistics.median(times), plans


def main():
    from authority.models import AuthorityRecord

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--as-if", type=int, metavar="N")
    if as_if := parser.parse_args().as_if:
        shrink_limits(AuthorityRecord.objects.count() / as_if)
    has_read_all = False
    for label, parameters in questions().items():
        page, milliseconds, plans = measure(parameters)
        whole = set(re.findall(f"Seq Scan on authority_({LARGE_TABLES})", plans))
        indexes = set(re.findall(r"Index (?:Only )?Scan (?:Backward )?(?:using|on) (\w+)", plans))
        total = f"{page.total}{'' if page.is_counted else '+'}"
        notes = [*sorted(indexes), *(f"READS ALL OF {table}" for table in whole)]
        print(f"{label:40}{total:>7}{milliseconds:7.0f} ms  {' '.join(notes)}")
        has_read_all |= bool(whole)
    sys.exit(has_read_all)


if __name__ == "__main__":
    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gndweb.settings")
    django.setup()
    main()
