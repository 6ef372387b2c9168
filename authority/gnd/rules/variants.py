"""Variant names that repeat a name, and leading articles without their filing mark."""

import re
from collections.abc import Iterator

from ..headings import split_non_sorting, without_filing_mark
from ..messages import Label, _
from ..record import Field, Record, Subfields
from .context import Context
from .finding import Finding, Fix, warning
from .registry import at, field_rule, positioned, record_rule

_VARIANT_TAGS = ("400", "410", "411", "430", "450", "451")
# These say something about a name, and do not make it another one.
_REMARKS = ("v", "5", "T", "C")
_ARTICLE = re.compile(r"(?:Der|Die|Das|The) (?=[^\W_])")
_TITLE_ARTICLE = re.compile(
    r"(?:(?:Ein|Eine|Le|La|Les|Il|Lo|Gli|El|Los|Las|Un|Une|Una|Het) |L['’])(?=[^\W_])"
)
_ENGLISH_ARTICLE = re.compile(r"An? (?=[^\W_])")
# A title that begins with such a name files under its article.
_NAMES_WITH_ARTICLE = (
    "Los Angeles", "Los Alamos", "Las Vegas", "Las Palmas", "La Paz", "La Plata", "La Rochelle",
    "La Fontaine", "Le Havre", "Le Mans", "Le Corbusier", "El Salvador", "El Paso", "El Greco",
    "The Hague", "The Dalles", "Die Casting",
)  # fmt: skip


def _name(field: Field) -> Subfields:
    return tuple((code, value) for code, value in field.subfields if code not in _REMARKS)


@record_rule(
    "variant-doubled",
    "logic",
    "4..",
    label=Label("Abweichender Name doppelt", "Variant name doubled"),
    safe_fix=True,
    warns=True,
)
def variant_doubled(record: Record, context: Context) -> Iterator[Finding]:
    """A variant differs from the preferred name and from the other variants, or adds a remark."""
    heading = record.heading_field
    seen = {("4" + heading.tag[1:], _name(heading)): heading} if heading else {}
    for position, field in positioned(record, *_VARIANT_TAGS):
        key = (field.tag, _name(field))
        is_first = key not in seen
        earlier = seen.setdefault(key, field)
        # With a remark of its own, such as (VD-16), it says where the name is used.
        if is_first or not set(field.subfields) <= set(earlier.subfields):
            continue
        if earlier is heading:
            message = _("This variant is the same as the preferred name.")
        else:
            message = _("This variant is already in the record.")
        fix = Fix(_("Remove the variant"), None)
        yield at(position, field, warning(message, about=_name(field), fix=fix), context)


@field_rule(
    "article-not-marked",
    "guide 150, STA",
    "[14](10|11|30|50|51)",
    label=Label("Artikel ohne Überlesungszeichen", "Article without the filing mark"),
    warns=True,
)
def article_not_marked(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A leading article is followed by @. Romance articles count in titles only, and no unchanged
    name (nauv) does. A note in 667 can say that the word is no article.
    """
    marking = marking_fix(field, record)
    if marking and no_article_note(field) not in record.fields:
        message = _(
            "Mark the first word after the article with @, so that the name files under it."
        )
        denial = denying_fix(marking.field or field)
        yield warning(message, "a", field.get("a")).offering([marking, denial])


def no_article_note(field: Field) -> Field:
    """The format cannot mark a word as no article, so an editorial note tells other cataloguers."""
    name = without_filing_mark(field.get("a"))
    return Field("667", (("a", f'Das erste Wort von "{name}" ist kein Artikel.'),))


def denying_fix(marked: Field) -> Fix:
    name = marked.get("a")
    label = _("“%(article)s” is no article", article=split_non_sorting(name)[0].strip())
    unmarked = marked.with_value(marked.subfields.index(("a", name)), without_filing_mark(name))
    return Fix(label, unmarked, added=(no_article_note(marked),))


def marking_fix(field: Field, record: Record) -> Fix | None:
    """None unless the name begins with what looks like an article, and has no mark."""
    name = field.get("a")
    article = _ARTICLE.match(name)
    if field.tag.endswith("30"):
        is_english = "eng" in record.values("377", "a") and field.tag == "130"
        if is_english and name.startswith("Die ") and "ger" not in record.values("377", "a"):
            return None  # Die hard
        article = (
            article
            or _TITLE_ARTICLE.match(name)
            or (_ENGLISH_ARTICLE.match(name) if is_english else None)
        )
    if (
        not article
        or "@" in name
        or field.get("4") == "nauv"
        or name.startswith(_NAMES_WITH_ARTICLE)
    ):
        return None
    marked = f"{article[0]}@{name[article.end() :]}"
    # A variant may be there just to file the name under its article too.
    if field.tag[0] == "4" and any(other.get("a") == marked for other in record.fields):
        return None
    label = _("File it under “%(rest)s”", rest=name[article.end() :])
    return Fix(label, field.with_value(field.subfields.index(("a", name)), marked))
