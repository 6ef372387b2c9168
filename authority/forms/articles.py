"""With plain labels, says that a first word was taken for an article, and lets the user deny it."""

from collections.abc import Iterator
from dataclasses import replace

from authority.gnd.headings import split_non_sorting, without_filing_mark
from authority.gnd.messages import _
from authority.gnd.record import Field, Record
from authority.gnd.rules import Finding
from authority.gnd.rules.finding import Replacement, hint
from authority.gnd.rules.variants import denying_fix, marking_fix, no_article_note

from .field_rows import Row

ARTICLE_RULE = "article-not-marked"


def is_left_unmarked(row: Row) -> bool:
    """Whether the row was shown with this very name, so that the missing mark is meant.

    That is so for a stored name without a mark, or one whose mark was deleted with tags.
    """
    typed = row.to_field()
    if row.original is None or typed is None:
        return False
    return without_filing_mark(row.original.get("a")) == typed.get("a")


def article_hints(record: Record, stored: Record | None) -> Iterator[Finding]:
    """One for each name that skips its first word, or has a note that it should not.

    Stored variants, often many, get none.
    """
    for position, field in enumerate(record.fields):
        is_stored_variant = field.tag[0] == "4" and stored and field in stored.fields
        if len(field.tag) != 3 or field.tag[0] not in "14" or is_stored_variant:
            continue
        if found := _marked_hint(field) or _denied_hint(field, record):
            yield replace(found, tag=field.tag, position=position)


def _marked_hint(field: Field) -> Finding | None:
    article, rest = split_non_sorting(field.get("a"))
    if not article:
        return None
    message = _(
        "“%(article)s” counts as an article, so the name files under “%(rest)s”.",
        article=article.strip(),
        rest=rest,
    )
    return hint(message, "a", denying_fix(field))


def _denied_hint(field: Field, record: Record) -> Finding | None:
    note = no_article_note(field)
    marking = marking_fix(field, record) if note in record.fields else None
    if marking is None:
        return None
    message = _("The first word is no article, as a note in this record says.")
    return hint(message, "a", marking._replace(replaced=(Replacement(note, None),)))
