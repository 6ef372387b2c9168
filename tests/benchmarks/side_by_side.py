"""F3's keystrokes in this checkout and in another, on the same records.

Each keystroke goes to both servers in turn, so that whatever else the machine does slows both.
"""

import subprocess
from contextlib import ExitStack

from tests.installation import database_of

from . import serving
from .installations import OTHER, benchmark_folder, installations, upgrade_times
from .queries import FILTERS, keystroke_groups, keystrokes, mixed
from .serving import percentile, times
from .synthetic import write_file


def run(size, keep, against, pairs_file, tell):
    def load(installed):
        path = installed.folder.parent / "records.mrc"
        write_file(path, size)
        user = ("--no-input", "--username", serving.USERNAME, "--email", "")
        installed.run("createsuperuser", *user)
        with installed.start("import_records", path, stdout=subprocess.DEVNULL) as importing:
            assert importing.wait() == 0
        path.unlink()

    with benchmark_folder(keep) as folder, ExitStack() as servers:
        sessions = {}
        for prefix, installed in installations(folder, against, load, tell).items():
            running = servers.enter_context(installed.serving())
            sessions[prefix] = serving.Session(running.address).log_in()
            with database_of(installed) as database:
                [(size,)] = database.execute("SELECT count(*) FROM authority_authorityrecord")
                # Else autovacuum would do it in the middle of the measurement.
                database.execute("VACUUM (ANALYZE)")
        tell("Measuring: keystrokes")
        return {"records": size, **upgrade_times(folder), **_measure(sessions, size, pairs_file)}


def _measure(sessions, size, pairs_file):
    # Other names than those that are measured, so that only the workers are warm.
    _times(sessions, keystrokes(size, 20, seed=0))
    groups = keystroke_groups(size, pairs_file)
    # One mixed run, so that the groups can be compared with each other too.
    turns = mixed(groups)
    figures = {f"{name}_queries": len(queries) for name, queries in groups.items()}
    for prefix, spent in _times(sessions, [query for _name, query in turns]).items():
        for name in groups:
            of_group = [ms for ms, (group, _) in zip(spent, turns, strict=True) if group == name]
            for share in (50, 95, 99):
                figures[f"{prefix}{name}_p{share}_ms"] = percentile(of_group, share / 100)
    for name in groups:
        ratio = figures[f"{name}_p95_ms"] / figures[f"{OTHER}lookup_p95_ms"]
        figures[f"{name}_p95_vs_{OTHER}lookup"] = round(ratio, 2)
    for name in FILTERS:
        ratio = figures[f"{name}_p99_ms"] / figures["lookup_p99_ms"]
        figures[f"{name}_p99_vs_lookup"] = round(ratio, 2)
    return figures


def _times(sessions, queries):
    replies = {prefix: [] for prefix in sessions}
    order = list(sessions)
    for query in queries:
        order.reverse()
        for prefix in order:
            reply = sessions[prefix].get(
                "/index/search/", tag=query.tag, q=query.text, subset=query.subset
            )
            replies[prefix].append(reply._replace(content=b""))
    return {prefix: times(each) for prefix, each in replies.items()}
