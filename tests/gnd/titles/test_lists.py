"""Concordances and lists of bundles as people save them."""

import gzip

import pytest

from authority.gnd.formats.base import FormatError
from authority.gnd.titles.lists import Mapping, read_bundles, read_concordance, term_key

ROWS = "Märchen, Sage, Fabel;4043582-9;exact\n12837-6;4189647-6;close\n"
MAPPINGS = [
    Mapping(term_key("Märchen, Sage, Fabel"), "4043582-9", "exact"),
    Mapping("128376", "4189647-6", "close"),
]


@pytest.mark.parametrize(
    "above",
    [
        "",
        "Begriff;GND-Nummer (DE-588);Art\n",
        "Konkordanz 2024;;\n\nTerm;GND-ID;Match\n",
        "STW-Nummer;GND-Nummer;Typ\n",
        "# Stand 2024\n",
    ],
)
def test_a_heading_and_what_is_above_it_is_no_data(above):
    assert read_concordance((above + ROWS).encode()) == MAPPINGS


def test_a_heading_says_which_column_is_which_and_may_be_repeated():
    text = "GND;Art;Begriff\n4189647-6;close;12837-6\n"
    assert read_concordance((text * 2).encode()) == MAPPINGS[1:]


@pytest.mark.parametrize(
    "row", ["Oper;;exact", "Oper;", "Begriff;", "Oper;keine GND", "19657-1;offen"]
)
def test_a_first_row_without_a_number_is_refused_like_any_other(row):
    with pytest.raises(FormatError, match="not a term and a valid GND number") as refusal:
        read_concordance(f"{row}\n{ROWS}".encode())
    assert refusal.value.line == 1


@pytest.mark.parametrize(
    "content",
    [
        ROWS.encode("utf-16-le"),
        ROWS.encode("cp1252"),
        ROWS.replace("\n", "\v").encode(),
        ROWS.replace("\n", "\u2028").encode(),
        gzip.compress(ROWS.encode(), mtime=0),
    ],
    ids=["UTF-16 without a mark", "Windows-1252", "U+000B", "U+2028", "gzip"],
)
def test_gives_the_same_however_it_was_saved(content):
    assert read_concordance(content) == MAPPINGS


def test_another_code_page_is_refused():
    with pytest.raises(FormatError, match="Save the file as UTF-8"):
        read_concordance(ROWS.encode("cp850"))


@pytest.mark.parametrize(
    "above", ["", "Bündel;Titel 1;Titel 2\n", "Werke 2024\nBündel;IDN (DE-101)\n"]
)
def test_bundles_may_have_a_heading(above):
    members = read_bundles(f"{above}b;LOK-ABCDEFGHJK\nb;123456789".encode())
    assert members == [("b", "LOK-ABCDEFGHJK"), ("b", "123456789")]


def test_a_first_bundle_without_a_title_is_refused():
    with pytest.raises(FormatError, match="does not name a bundle and a title"):
        read_bundles(b"b;\nc;123456789")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_zero_byte_is_named_with_its_line(encoding):
    with pytest.raises(FormatError, match="zero byte") as refusal:
        read_bundles("b;123456789\nc\0;123456789".encode(encoding))
    assert refusal.value.line == 2
