import sys
from argparse import ArgumentParser
from typing import Any

from authority.api.shapes import hit_json
from authority.gnd.directory import RECORD_TYPES
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from authority.management.base import RecordCommand


class Command(RecordCommand):
    help = "Prints what F3's search finds."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "query", metavar="QUERY", help="- reads one query per line from standard input"
        )
        parser.add_argument("--type", choices=RECORD_TYPES, help="only records of this type")
        parser.add_argument(
            "--entity", default="", metavar="CODE", help="only records with this entity code"
        )
        parser.add_argument(
            "--subset", default="", metavar="CODE", help="only records in this Teilbestand"
        )
        parser.add_argument("--level", default="", help="only records of this level")
        parser.add_argument(
            "--json", action="store_true", help="print each result as a line of JSON"
        )

    def handle(self, *args: Any, query: str, **options: Any) -> None:
        types = (options["type"],) if options["type"] else RECORD_TYPES
        scope = Scope(types, True, options["entity"], options["subset"], options["level"])
        lines = sys.stdin.buffer if query == "-" else [query.encode(errors="replace")]
        for line in lines:
            results = [
                hit_json(hit) for hit in search(line.decode("utf-8-sig", errors="replace"), scope)
            ]
            if options["json"]:
                self.print_json(results)
            else:
                for result in results:
                    self.stdout.write(
                        "\t".join(
                            result[key] for key in ("id", "type", "heading", "dates", "matched")
                        )
                    )
                if query == "-":
                    self.stdout.write("")
            self.stdout.flush()
