"""Pieces that are parsed together give what each gives alone."""

import io

import pytest

from authority.gnd.formats.pieces import parse_together
from authority.gnd.formats.reading import RecordFile, parse_piece, parse_pieces
from tests.helpers import PERSON, SUBJECT, record, written

from .test_harmless_damage import iso2709

OPER, HUCH = record(SUBJECT + "150 Oper"), record(PERSON + "100 Huch, Ricarda")
SOUND = written("marc", OPER, HUCH).encode()


def pieces_of(data):
    return list(RecordFile(io.BytesIO(data)).pieces())


def test_sound_records_are_parsed_together():
    pieces = pieces_of(SOUND)
    assert parse_together(pieces) == [piece.parse(piece.data) for piece in pieces]


@pytest.mark.parametrize(
    ("other", "has_problem"),
    [
        (iso2709().replace(b"nz  a", b"nam a"), False),
        (iso2709("  Text ohne Unterfeld"), True),
        (iso2709().replace(b"670", b"6?0"), True),
        (b"00026nz  a2200025oc 4500\x1e\x1d", True),
        (b"1" * 3_000_000 + b"\x1d", True),
    ],
    ids=["title", "damaged field", "no tag", "no fields", "too large"],
)
def test_an_odd_record_keeps_its_place_and_leaves_the_others_alone(other, has_problem):
    pieces, positions = pieces_of(SOUND + other + SOUND), range(7, 12)
    entries = parse_pieces(positions, pieces)
    assert entries == list(map(parse_piece, positions, pieces))
    assert [bool(entry.problem) for entry in entries] == [False, False, has_problem, False, False]
