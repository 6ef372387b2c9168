"""Variant names that repeat a name, and leading articles without their filing mark."""

import re
from collections.abc import Iterator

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
    return tuple(item for item in field.subfields if item[0] not in _REMARKS)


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
    name (nauv) does.
    """
    name = field.get("a")
    article = _ARTICLE.match(name)
    if field.tag.endswith("30"):
        is_english = "eng" in record.values("377", "a") and field.tag == "130"
        if is_english and name.startswith("Die ") and "ger" not in record.values("377", "a"):
            return  # Die hard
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
        return
    marked = f"{article[0]}@{name[article.end() :]}"
    # A variant may be there just to file the name under its article too.
    if field.tag[0] == "4" and any(other.get("a") == marked for other in record.fields):
        return
    message = _("Mark the first word after the article with @, so that the name files under it.")
    label = _("File it under “%(rest)s”", rest=name[article.end() :])
    fix = Fix(label, field.with_value(field.subfields.index(("a", name)), marked))
    yield warning(message, "a", name, fix)
