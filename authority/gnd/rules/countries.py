"""Field 043: how exact a country code is, and which codes go together."""

import re
from collections.abc import Iterator

from ..codes import CodeLists
from ..countries import (
    FEDERATIONS,
    UNKNOWN_COUNTRY,
    abbreviated_states,
    country_code,
    state_of,
    with_continent,
)
from ..messages import Label, _, excerpt
from ..record import Field, Record
from ..regions import likely_countries
from .context import Context
from .finding import Finding, Fix, error, warning
from .fixes import change_value, remove_value
from .registry import field_rule
from .shapes import in_types, repeats_a_code

# Countries, landscapes and lines are often larger than a member state.
_LOCAL_PLACES = frozenset({"gik", "gib", "gio", "giv"})
_NATIONWIDE = re.compile(
    r"bundes|deutsch|german|national|österreich|schweiz|suisse|eidgen|europ", re.IGNORECASE
)


def with_country(field: Field, position: int, code: str, record: Record) -> Fix:
    """Puts the code in this position, as exact as the record's type wants it, and only once."""
    code = state_of(code) if record.type == "p" else code
    if code in field.values("a"):
        return remove_value(field, position)
    return change_value(field, position, code)


def is_region(text: str, lists: CodeLists) -> bool:
    return bool(likely_countries(text, lists)) and not country_code(text, lists)


@field_rule(
    "country-is-region",
    "DNB's code lists",
    "043",
    label=Label("Region oder früherer Staat als Land", "Region or former state as the country"),
)
def country_is_region(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """043 holds no name of a region or a former state, such as Preußen. The likely codes are offered."""
    lists = context.code_lists
    known = lists.codes("country")
    for position, (code, value) in enumerate(field.subfields):
        if code != "a" or value in known or not is_region(value, lists):
            continue
        message = _(
            "The list of countries has no entry “%(name)s”. Choose the one that fits.",
            name=excerpt(value),
        )
        fixes = _choices(field, position, likely_countries(value, lists), record)
        yield error(message, code, value).offering(fixes)


@field_rule(
    "country-abbreviated",
    "ISO 3166",
    "043",
    label=Label("Kürzel eines Bundeslands oder Kantons", "Abbreviation of a Land or canton"),
)
def country_abbreviated(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Two letters that may be a Land or a canton are not completed: BY is Bayern or Belarus. Each
    reading is offered.
    """
    lists = context.code_lists
    known = lists.codes("country")
    for position, (code, value) in enumerate(field.subfields):
        if code == "a" and value not in known and (meant := abbreviated_states(value, lists)):
            message = _(
                "“%(name)s” may be short for %(state)s. Choose what is meant.",
                name=value,
                state=known[meant[0]].label,
            )
            yield error(message, code, value).offering(_choices(field, position, meant, record))


def _choices(field: Field, position: int, countries: list[str], record: Record) -> list[Fix]:
    fixes = (with_country(field, position, country, record) for country in countries)
    return list({fix.field: fix for fix in fixes}.values())


@field_rule(
    "country-without-continent",
    "STA",
    "043",
    label=Label("Ländercode ohne Erdteil", "Country code without continent"),
    safe_fix=True,
    warns=True,
)
def country_without_continent(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """DE stands for XA-DE. Saving adds the continent, as DNB's system does."""
    lists = context.code_lists
    for position, (code, value) in enumerate(field.subfields):
        full = with_continent(value, lists) if code == "a" else None
        if full and not abbreviated_states(value, lists):
            message = _("A country code begins with its continent: %(value)s.", value=full)
            yield warning(message, code, value, with_country(field, position, full, record))


@field_rule(
    "country-unknown-beside-known",
    "STA",
    "043",
    label=Label("„Land unbekannt“ neben einem Land", "“Country unknown” beside a country"),
    safe_fix=True,
    warns=True,
    if_shape=repeats_a_code,
)
def country_unknown_beside_known(
    field: Field, record: Record, context: Context
) -> Iterator[Finding]:
    """ZZ stands for an unknown country, and so not beside a known one."""
    codes = field.values("a")
    if UNKNOWN_COUNTRY in codes and len(set(codes)) > 1:
        fix = remove_value(field, field.subfields.index(("a", UNKNOWN_COUNTRY)))
        message = _("A country is known, so “country unknown” (ZZ) does not apply.")
        yield warning(message, "a", fix=fix)


@field_rule(
    "member-state-missing",
    "BSZ help, STA",
    "043",
    label=Label("Bundesland oder Kanton fehlt", "Member state missing"),
    warns=True,
    if_shape=in_types("b", "g"),
)
def member_state_missing(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A local place or a body's seat in Germany, Austria or Switzerland has its member state in 043.

    A body whose name says that it is nationwide is left alone.
    """
    codes = field.values("a")
    if len(codes) != 1 or codes[0] not in FEDERATIONS or not _is_local(record):
        return
    places = [place for place in record.all("551") if place.get("4") in ("orta", "obpa", "adue")]
    targets = filter(None, (context.target_record(place.link) for place in places))
    states = {
        code
        for target in targets
        for code in target.values("043", "a")
        if code.startswith(codes[0] + "-")
    }
    fix = (
        change_value(field, field.subfields.index(("a", codes[0])), min(states))
        if len(states) == 1
        else None
    )
    message = _("Give the Land or canton in place of the country, unless this is nationwide.")
    yield warning(message, "a", fix=fix)


def _is_local(record: Record) -> bool:
    if record.type == "g":
        if record.get("548", "b"):  # It may be older than today's member states.
            return False
        return "gil" not in record.entity_codes and not _LOCAL_PLACES.isdisjoint(
            record.entity_codes
        )
    return (
        record.type == "b"
        and "orta" in record.values("551", "4")
        and not _NATIONWIDE.search(" ".join(record.values("110", "a") + record.values("110", "g")))
    )
