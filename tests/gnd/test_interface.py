import doctest
import gzip
import io
import subprocess
import sys

import pytest

from authority import gnd
from tests.helpers import ROOT, SUBJECT


def test_the_examples_in_the_docstrings_hold():
    result = doctest.testmod(gnd.interface)
    assert (result.failed, result.attempted > 5) == (0, True)


def test_it_works_without_django():
    program = (
        "import sys; sys.modules['django'] = None; from authority import gnd;"
        "print(len(gnd.validate(next(gnd.read('005 Ts1\\n150 Oper')))) > 0)"
    )
    result = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True)
    assert (result.stdout, result.stderr) == (b"True\n", b"")


def test_text_bytes_and_files_give_the_same_record():
    text = SUBJECT + "150 Rücksicht"
    [expected] = gnd.read(text)
    assert list(gnd.read(io.BytesIO(gzip.compress(text.encode())))) == [expected]
    assert list(gnd.read(text.encode("cp850"), encoding="cp850")) == [expected]


def test_what_cannot_be_written_is_named():
    with pytest.raises(ValueError, match=r"choose one of .*marcxml"):
        gnd.convert(SUBJECT + "150 Oper", to="word")
    with pytest.raises(gnd.FormatError, match=r"^2: "):
        gnd.convert(f"{SUBJECT}150 Oper\n\n{SUBJECT}150 Lang\n678 $b{'x' * 10_000}", to="marc")
