"""A file is cut at its separators in the same way, wherever its blocks end."""

from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from authority.gnd.formats import source
from authority.gnd.formats.source import Chunk, chunks

LIMIT = 4


def expected_chunks(data):
    offset = 0
    for number, part in enumerate(data.split(b"\n"), start=1):
        if content := part.lstrip(b" "):
            start = offset + len(part) - len(content)
            yield Chunk(number, start, content if len(content) <= LIMIT else None)
        offset += len(part) + 1


@given(st.lists(st.text("ab \n", max_size=8).map(str.encode), max_size=8))
def test_chunks_have_their_number_and_offset(blocks):
    with patch.object(source, "MAX_RECORD_BYTES", LIMIT):
        assert list(chunks(blocks, b"\n", padding=b" ")) == list(expected_chunks(b"".join(blocks)))
