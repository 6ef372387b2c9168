"""With plain labels, says that a first word was taken for an article, and lets the user deny it."""

from collections.abc import Iterator
from dataclasses import replace

from authority.gnd.headings import split_non_sorting, without_filing_mark
from authority.gnd.messages import _
from authority.gnd.record import Field, Record
from authority.gnd.rules import Finding, Fix
from authority.gnd.rules.finding import hint

from .field_rows import Row

ARTICLE_RULE = "article-not-marked"


def is_left_unmarked(row: Row) -> bool:
    """Whether the row was shown with this very name, so that the missing mark is meant.

    That is so once the user has denied the article, or has deleted the mark of a stored name.
    """
    typed = row.to_field()
    if row.original is None or typed is None:
        return False
    return without_filing_mark(row.original.get("a")) == typed.get("a")


def article_hints(record: Record, stored: Record | None) -> Iterator[Finding]:
    """One for each name that skips its first word. Stored variants, often many, get none."""
    for position, field in enumerate(record.fields):
        name = field.get("a")
        article, rest = split_non_sorting(name) if field.tag[0] in "14" else ("", name)
        is_stored_variant = field.tag[0] == "4" and stored and field in stored.fields
        if not article or is_stored_variant:
            continue
        message = _(
            "“%(article)s” counts as an article, so the name files under “%(rest)s”.",
            article=article.strip(),
            rest=rest,
        )
        label = _("“%(article)s” is no article", article=article.strip())
        found = hint(message, "a", Fix(label, _unmarked(field)))
        yield replace(found, tag=field.tag, position=position)


def _unmarked(field: Field) -> Field:
    name = field.get("a")
    return field.with_value(field.subfields.index(("a", name)), without_filing_mark(name))
