"""Reads a name that was pasted from an address, from a web page's source or from a misread file."""

import html
import re
from urllib.parse import unquote

# A Wikidata item is a number, and its special pages are no names.
_ARTICLE = re.compile(
    r"<?(?:https?://)?(?:[a-z-]+\.){0,2}(?:wikipedia|wikisource|wikiquote|wikivoyage)\.org/"
    r"(?:wiki/|w/index\.php\?(?:\S*&)?title=(?P<is_parameter>))"
    r"(?P<title>(?(is_parameter)[^#&>]+|[^#?>]+)).*",
    re.IGNORECASE,
)
# Only with its semicolon, or "Moor&reger" would get an ®.
_ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,9}|#[0-9]{1,6}|#x[0-9A-Fa-f]{1,5});")
# The start of a letter's UTF-8, read as Latin-1 or Windows-1252.
_MISREAD = re.compile("[Â-ÅÌÎ-Ñáâ][\x80-\xbfŒœŠšŸŽžƒˆ˜–—‘-„†-•…‰‹›€™]")
_LOST_LETTER = re.compile(r"(?<=[^\W\d_])[?\ufffd]+(?=[^\W\d_])")


def pasted_name(text: str) -> str:
    """The name that the text stands for. Most texts stay as they are.

    >>> pasted_name("https://de.wikipedia.org/wiki/Otto_M%C3%B6ve#Leben")
    'Otto Möve'
    >>> pasted_name("M&ouml;ve"), pasted_name("MÃ¶ve")
    ('Möve', 'Möve')
    """
    if article := _ARTICLE.fullmatch(text.strip()):
        text = unquote(article["title"]).replace("_", " ").replace("\0", " ").strip()
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    return _as_utf8(text) if _MISREAD.search(text) else text


def without_lost_letters(text: str) -> str:
    """Keeps "M?ve" one word, so that the search takes its lost letter for a typo."""
    return _LOST_LETTER.sub("", text)


def _as_utf8(text: str) -> str:
    try:
        return b"".join(
            char.encode("latin-1" if char <= "\xff" else "cp1252") for char in text
        ).decode()
    except UnicodeError:
        return text
