"""With plain labels, an input shows a name without its filing mark, and posts the article apart."""

from authority.gnd.headings import split_non_sorting

from .field_rows import Row

_TITLE_TAGS = ("672", "4000")
_FILED_CODES = ("a", "b", "p")


def hide_mark(row: Row, code: str, value: str) -> tuple[str, str]:
    """The article and the text to show. A mark that is a fault stays, so that it can be mended.

    >>> hide_mark(Row("130", [("a", "Die @Judenbuche")]), "a", "Die @Judenbuche")
    ('Die ', 'Die Judenbuche')
    """
    if value.count("@") != 1 or code not in _FILED_CODES or row.spec is None:
        return "", value
    is_filed = row.tag in _TITLE_TAGS or (code in row.name_codes and row.spec.name_kind != "p")
    is_only = [other for other, _value in row.entries].count(code) == 1
    article, rest = split_non_sorting(value)
    return (article, article + rest) if article and is_filed and is_only else ("", value)


def with_mark(article: str, typed: str) -> str:
    """Puts the mark back, as long as the text begins with that article.

    >>> with_mark("Die ", "Die Buche"), with_mark("Die ", "Diebe")
    ('Die @Buche', 'Diebe')
    """
    rest = typed.removeprefix(article)
    is_kept = rest != typed and rest[:1].strip() and "@" not in typed
    return f"{article}@{rest}" if is_kept else typed
