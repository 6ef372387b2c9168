import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.api.filter_help import FILTER_HELP
from authority.api.shapes import hit_json
from authority.forms.filters import SearchForm
from authority.gnd.directory import RECORD_TYPES
from authority.lookup.filters.filters import Order
from authority.lookup.filters.listing import MAX_COUNTED
from authority.lookup.filters.named import MAX_RANKED
from authority.lookup.filters.results import ResultPage, Search, result_page
from authority.lookup.names.search import PAGE_SIZE, searched
from authority.lookup.records.hits import Hit
from authority.management.base import RecordCommand

_COLUMNS = ("id", "type", "heading", "dates", "matched")


def _option(name: str) -> str:
    return "--" + name.replace("_", "-")


class Command(RecordCommand):
    help = "Prints the records that a name, filters, or both find, and that can be linked."

    def add_arguments(self, parser: ArgumentParser) -> None:
        query = parser.add_argument(
            "query",
            metavar="QUERY",
            help="a name, which filters make optional; - reads one per line from standard input",
        )
        query.required = False
        parser.add_argument("--type", choices=RECORD_TYPES, help="only records of this type")
        parser.add_argument(
            "--entity", default="", metavar="CODE", help="only records with this entity code"
        )
        parser.add_argument(
            "--subset", default="", metavar="CODE", help="only records in this Teilbestand"
        )
        parser.add_argument("--level", default="", help="only records of this level")
        for name, entry in FILTER_HELP.items():
            parser.add_argument(_option(name), metavar=entry.value, help=entry.description)
        parser.add_argument("--order", choices=[order.value for order in Order])
        parser.add_argument(
            "--limit", type=int, default=PAGE_SIZE, help="the most records to print; 0 prints all"
        )
        parser.add_argument(
            "--count",
            action="store_true",
            help="print how many there are, with + if there may be more",
        )
        parser.add_argument(
            "--json", action="store_true", help="print each result as a line of JSON"
        )

    def handle(self, *args: Any, query: str | None, **options: Any) -> None:
        asked, limit = self._search(options), options.get("limit", PAGE_SIZE)
        if limit < 0:
            raise CommandError("--limit: " + _("Enter 0 or more."), returncode=2)
        if query is None and not asked.is_filtered:
            raise CommandError(_("Give a name to search for, or a filter."), returncode=2)
        lines = sys.stdin.buffer if query == "-" else [(query or "").encode(errors="replace")]
        for line in lines:
            text = line.decode("utf-8-sig", errors="replace").strip()
            # An empty line of a list is no question about all records.
            current = Search() if query == "-" and not text else replace(asked, text=text)
            if options.get("count"):
                self._print_count(self._counted(current), as_json=options["json"])
            elif options["json"]:
                self.print_json([hit_json(hit) for hit in self._hits(current, limit)])
            else:
                for result in map(hit_json, self._hits(current, limit)):
                    self.stdout.write("\t".join(result[key] for key in _COLUMNS))
                if query == "-":
                    self.stdout.write("")
            self.stdout.flush()

    def _search(self, options: dict[str, Any]) -> Search:
        form = SearchForm(
            {name: str(value) for name, value in options.items() if value is not None}
        )
        if not form.is_valid():
            problems = (f"{_option(name)}: {problem}" for name, problem in form.problems())
            raise CommandError(" ".join(problems), returncode=2)
        asked = form.search()
        types = (options["type"],) if options["type"] else RECORD_TYPES
        return replace(asked, scope=replace(asked.scope, types=types, for_linking=True))

    def _hits(self, asked: Search, limit: int) -> Iterator[Hit]:
        if asked.text and not asked.filters and asked.order == Order.RELEVANCE:
            # Nothing has to be counted, so this is as quick as F3.
            found = searched(asked.text, asked.scope, limit or MAX_COUNTED)
            yield from found.hits
            has_all_wanted = bool(limit) and len(found.hits) == limit
            if found.may_lack_hits and not has_all_wanted:
                self._say_that_there_may_be_more()
            return
        left, cursor = limit or sys.maxsize, ""
        while left > 0:
            page = self._page(asked, min(limit or MAX_COUNTED, MAX_COUNTED), cursor)
            yield from page.hits[:left]
            if page.following is None:
                if page.ends_early and len(page.hits) <= left:
                    self._say_that_there_may_be_more()
                return
            left, cursor = left - len(page.hits), page.following

    def _say_that_there_may_be_more(self) -> None:
        self.stderr.write(_("There may be more hits. Narrow the search to get all."))

    def _page(self, asked: Search, size: int, cursor: str = "") -> ResultPage:
        page = result_page(asked, size, cursor)
        if page.is_incomplete and not cursor:
            self.stderr.write(_("The filters do not know all records yet, so some may be missing."))
        if page.hits and asked.order not in (Order.RELEVANCE, page.order) and not cursor:
            self.stderr.write(_("So many hits can only be listed by name."))
        return page

    def _counted(self, asked: Search) -> ResultPage:
        # A name's hits are counted only as far as they are asked for.
        return self._page(asked, MAX_RANKED if asked.text and not asked.filters else 0)

    def _print_count(self, page: ResultPage, *, as_json: bool) -> None:
        if as_json:
            self.print_json({"total": page.total, "total_is_exact": page.is_exact})
        else:
            self.stdout.write(str(page.total) if page.is_exact else f"{page.total}+")
