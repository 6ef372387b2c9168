import io

import pytest

from authority.management import progress
from authority.management.progress import Progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def at_once(monkeypatch):
    monkeypatch.setattr(progress, "LOG_SECONDS", 0)
    monkeypatch.setattr(progress, "TERMINAL_SECONDS", 0)


def test_a_short_job_prints_nothing():
    shown = Progress((lines := []).append)
    shown.records(1)
    shown.records(2)
    shown.start("next", None)
    assert lines == []


def test_a_log_gets_plain_lines_with_the_share_of_the_file(at_once, tmp_path):
    (tmp_path / "dump").write_bytes(bytes(1000))
    shown = Progress((lines := []).append)
    with (tmp_path / "dump").open("rb", buffering=0) as stream:
        shown.start(str(tmp_path / "dump"), stream)
        for count in (10, 20, 30):
            stream.read(250)
            shown.records(count)
    assert lines[-1].startswith("dump:  75%")
    assert lines[-1].endswith("30 records]")
    assert all(line.isprintable() for line in lines)


def test_what_was_read_ahead_does_not_count_as_done(at_once, tmp_path):
    (tmp_path / "dump").write_bytes(bytes(1000))
    shown = Progress((lines := []).append)
    with (tmp_path / "dump").open("rb", buffering=0) as stream:
        shown.start("dump", stream)
        stream.read(800)
        for count in (10, 20):
            shown.records(count, read=80)
    assert lines[-1].startswith("dump:  20%")


def test_each_download_starts_its_bar_again(at_once):
    shown = Progress((lines := []).append)
    for size, total in ((500, 1000), (1000, 1000), (100, 4000), (1000, 4000)):
        shown.download(size, total)
    assert lines[-1].startswith("25%")


def test_a_terminal_gets_one_line_that_is_cleared_for_messages(at_once, monkeypatch):
    earlier = Progress([].append)
    earlier.records(1)  # Its bar stays open, and must not push the next one down.
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    shown = Progress((lines := []).append)
    shown.records(5, 10)
    shown.step(1, 3)
    *bars, cleared = filter(None, terminal.getvalue().split("\r"))
    assert ("50%|" in bars[-1], cleared.strip()) == (True, "")
    assert lines == ["Linking and indexing, step 1 of 3"]
