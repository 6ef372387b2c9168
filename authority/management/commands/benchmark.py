import importlib
import importlib.util
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from authority.management.base import RecordCommand


class Command(RecordCommand):
    help = "Loads a made-up GND into a database of its own, and measures the real server."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--records", type=int, default=100_000, help="how many (default: %(default)s)"
        )
        parser.add_argument(
            "--titles",
            type=int,
            metavar="N",
            help="measure the processes that fill field 5550 instead",
        )
        parser.add_argument("--json", action="store_true", help="print the figures as JSON")
        parser.add_argument(
            "--keep",
            type=Path,
            metavar="FOLDER",
            help="keep the data there, or measure again on what is there",
        )
        parser.add_argument(
            "--no-zebra", action="store_true", help="skip Zebra, even if it is installed"
        )

    def handle(
        self, *args: Any, records: int, keep: Path | None, no_zebra: bool, **options: Any
    ) -> None:
        if importlib.util.find_spec("tests") is None:
            raise CommandError("The benchmark is part of a checkout. Run ./run benchmark there.")
        if not 1000 <= records <= 10_000_000:
            raise CommandError("--records must be from 1000 to 10000000.")
        if options["titles"]:
            figures = importlib.import_module("tests.benchmarks.titles").run(
                max(options["titles"], 1000), self.tell
            )
        else:
            benchmark = importlib.import_module("tests.benchmarks.run")
            figures = benchmark.run(records, keep, with_zebra=not no_zebra, tell=self.tell)
        if options["json"]:
            self.print_json(figures)
        else:
            self.stdout.write("\n".join(f"{name:34}{value}" for name, value in figures.items()))
