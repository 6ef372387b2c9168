"""Zebra, the search engine of Koha, on the same file and the same keystrokes."""

import re
import shutil
import socket
import subprocess
import time
import unicodedata
from pathlib import Path

from .queries import keystrokes
from .serving import Session, percentile, times

_KINDS = {"500": "p", "510": "b", "511": "f", "530": "u", "550": "s", "551": "g"}
# The words of the names and the record type: less than gndweb indexes, and no ranking.
_PROFILE = "\n".join(
    [
        "name gnd",
        "attset bib1.att",
        "esetname F @",
        "esetname B @",
        "marc usmarc.mar",
        "xpath disable",
        "melm 075$b Code-institution",
        *(
            f"melm {block}{suffix} Name"
            for block in "14"
            for suffix in ("00", "10", "11", "30", "50", "51")
        ),
    ]
)


def is_installed():
    return bool(shutil.which("zebraidx") and shutil.which("zebrasrv"))


def _configure(folder):
    folder.mkdir()
    modules = next(Path("/usr/lib").glob("*/idzebra-2.0/modules"))
    (folder / "gnd.abs").write_text(_PROFILE + "\n")
    (folder / "zebra.cfg").write_text(
        f"profilePath: .:/usr/share/idzebra-2.0/tab\nmodulePath: {modules}\nattset: bib1.att\n"
        "recordType: grs.marcxml.gnd\nencoding: utf-8\nmemMax: 256\n"
    )


def _query(query):
    """All words, the last one as a beginning."""
    words = re.findall(r"[\w\u0300-\u036f]+", unicodedata.normalize("NFD", query.text))
    terms = [f'@attr 1=Name "{word}"' for word in words[:-1]] + [
        f'@attr 1=Name @attr 5=1 "{words[-1]}"'
    ]
    return "@and " * len(terms) + " ".join(terms) + f" @attr 1=Code-institution {_KINDS[query.tag]}"


def measure_zebra(folder, path, size):
    _configure(folder)
    started = time.perf_counter()
    subprocess.run(["zebraidx", "-l", "index.log", "update", path], cwd=folder, check=True)
    seconds = time.perf_counter() - started
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    with subprocess.Popen(["zebrasrv", "-S", "-v", "none", f"tcp:{address}"], cwd=folder) as server:
        try:
            time.sleep(1)
            session = Session(f"http://{address}")
            request = {"version": "1.1", "operation": "searchRetrieve", "maximumRecords": 20}
            replies = [
                session.get("/Default", **request, **{"x-pquery": _query(query)})
                for query in keystrokes(size, 120, seed=1)[::4]
            ]
        finally:
            server.terminate()
    answered = sum(b"datafield" in reply.content for reply in replies)
    assert answered > len(replies) / 2, replies[0].content
    return {
        "zebra_index_seconds": round(seconds, 1),
        "zebra_queries": len(replies),
        "zebra_p50_ms": percentile(times(replies), 0.5),
        "zebra_p95_ms": percentile(times(replies), 0.95),
    }
