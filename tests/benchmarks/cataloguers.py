"""People who go on saving while a job runs."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import cycle

from . import serving
from .serving import edit_record, percentile, times
from .synthetic import record

# As often as the thirty cataloguers of `serving.measure_crowd` save.
SAVES_PER_SECOND = 3
_OWN_RECORDS = 100
_WARMING_SAVES, _USUAL_SAVES = 20, 60


class Cataloguers:
    """They edit made-up records beyond the first `size`, so that no import is in conflict with them."""

    def __init__(self, installed, address, size):
        own = range(size + 1, size + 1 + _OWN_RECORDS)
        path = installed.folder.parent / "own.mrc"
        path.write_bytes(b"".join(record(index, max(size, 100)) for index in own))
        user = ("--no-input", "--username", serving.USERNAME, "--email", "")
        for command in (("createsuperuser", *user), ("import_records", path)):
            assert installed.run(*command).returncode == 0
        self._session, self._indexes = serving.Session(address).log_in(), cycle(own)
        for _turn in range(_WARMING_SAVES):
            edit_record(self._session, next(self._indexes))
        self._usual = [self._save() for _turn in range(_USUAL_SAVES)]
        self._during_job = []

    @contextmanager
    def saving(self):
        is_over = threading.Event()

        def keep_saving():
            while not is_over.is_set():
                self._during_job.append(self._save())

        with ThreadPoolExecutor(1) as pool:
            saves = pool.submit(keep_saving)
            try:
                yield
            finally:
                is_over.set()
            saves.result()

    def figures(self):
        usual, during_job = (
            percentile(times(saves, 302), 0.95) for saves in (self._usual, self._during_job)
        )
        return {
            "save_usual_p95_ms": usual,
            "saves_during_import": len(self._during_job),
            "save_during_import_p95_ms": during_job,
            "save_during_import_vs_usual": round(during_job / usual, 1),
        }

    def _save(self):
        next_due = time.monotonic() + 1 / SAVES_PER_SECOND
        _opened, saved = edit_record(self._session, next(self._indexes))
        time.sleep(max(0, next_due - time.monotonic()))
        return saved
