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
        parser.add_argument(
            "--jobs",
            nargs="?",
            const="real",
            choices=["real", "made-up"],
            help="measure import, check and export beside pymarc instead (default: real records)",
        )
        parser.add_argument(
            "--quality",
            action="store_true",
            help="measure on real records how often F3 has the right one first, instead",
        )
        parser.add_argument(
            "--against",
            type=Path,
            metavar="CHECKOUT",
            help="compare F3 with that earlier checkout, which loads the data that this one upgrades",
        )
        parser.add_argument(
            "--pairs",
            type=Path,
            metavar="FILE",
            help="a table of typed, gnd_id, type and source (default: the corpus's pairs.tsv)",
        )
        parser.add_argument(
            "--tuning-half",
            action="store_true",
            help="with --quality: take the half of the pairs that is for tuning, and list its misses",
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
        fewest = 1 if options["jobs"] else 1000
        if not fewest <= records <= 10_000_000:
            raise CommandError(f"--records must be from {fewest} to 10000000.")
        against = options["against"]
        if against and not (against / "manage.py").is_file():
            raise CommandError(f"{against} is no checkout of gndweb: it has no manage.py.")
        if options["jobs"]:
            figures = self._measure_jobs(records, keep, is_made_up=options["jobs"] == "made-up")
        elif options["quality"]:
            figures = importlib.import_module("tests.benchmarks.quality").run(
                _pairs_file(options["pairs"], is_needed=True),
                keep,
                against,
                for_tuning=options["tuning_half"],
                tell=self.tell,
            )
        elif against:
            figures = importlib.import_module("tests.benchmarks.side_by_side").run(
                records, keep, against, _pairs_file(options["pairs"], is_needed=False), self.tell
            )
        elif options["titles"]:
            figures = importlib.import_module("tests.benchmarks.titles").run(
                max(options["titles"], 1000), self.tell
            )
        else:
            benchmark = importlib.import_module("tests.benchmarks.run")
            figures = benchmark.run(
                records,
                keep,
                with_zebra=not no_zebra,
                tell=self.tell,
                pairs_file=_pairs_file(options["pairs"], is_needed=False),
            )
        if options["json"]:
            self.print_json(figures)
        else:
            self.stdout.write("\n".join(f"{name:46}{value}" for name, value in figures.items()))

    def _measure_jobs(self, records: int, keep: Path | None, *, is_made_up: bool) -> Any:
        if keep:
            raise CommandError("--jobs begins with an empty database, so it takes no --keep.")
        sample = importlib.import_module("tests.benchmarks.real_shaped").SAMPLE_FILE
        if not is_made_up and not sample.is_file():
            raise CommandError(f"There are no real records at {sample}. Use --jobs made-up.")
        jobs = importlib.import_module("tests.benchmarks.jobs")
        return jobs.run(records, is_made_up=is_made_up, tell=self.tell)


def _pairs_file(named: Path | None, *, is_needed: bool) -> Path | None:
    path: Path = named or importlib.import_module("tests.benchmarks.pairs").PAIRS_FILE
    if path.is_file():
        return path
    if named or is_needed:
        raise CommandError(f"There is no table of pairs at {path}. Name one with --pairs.")
    return None
