"""A GND draft for an SWD or GKD record, with its hidden relations made real (EH-A-02)."""

import re

from authority.gnd.conventions import with_usual_conventions
from authority.gnd.directory import RELATION_TAGS
from authority.gnd.formats.old_records import Chain, OldRecord, Term
from authority.gnd.formats.pica.names import split_person
from authority.gnd.record import HEADING_TAGS, Field, Name, Record, Subfields
from authority.gnd.spelling import exact_key, spelling_key

from .namesakes import records_named, records_spelled

# Indicator c is a body that is entered under its place, so the term itself is a place.
_TYPES = {"p": "p", "k": "b", "c": "g", "g": "g", "s": "s", "t": "u"}


def draft_for(old: OldRecord, level: str) -> Record:
    return with_usual_conventions(_Draft(old).record(level))


class _Draft:
    def __init__(self, old: OldRecord) -> None:
        self.old = old
        first = old.heading[0]
        self.type = (
            "b" if old.is_gkd or first.indicator == "c" else _TYPES.get(first.indicator, "s")
        )
        if self.type == "p" and len(old.heading) > 1:
            self.type = "u" if old.heading[1].indicator == "t" else "s"
        chains = (old.heading, *old.variants, *old.broader, *old.related)
        # Only the first term of a chain needs an indicator, but another chain may begin with it.
        self.known = {
            t.name: _TYPES[t.indicator] for chain in chains for t in chain if t.indicator in _TYPES
        }
        self.relations: dict[tuple[Term, bool], Field] = {}

    def record(self, level: str) -> Record:
        old, heading = self.old, self._heading()
        for chain in old.broader:
            self._relate_all(chain, "obin")
        for chain in old.related:
            self._relate_all(chain, "vbal")
        variants = dict.fromkeys(filter(None, map(self._variant, old.variants)))
        tag = HEADING_TAGS[self.type]
        return Record.of(
            [
                Field("005", (("0", f"T{self.type}{level}"),)),
                Field("011", (("a", "f" if old.is_gkd else "s"),)),
                *(
                    Field(tag, tuple(("a", code) for code in codes))
                    for tag, codes in old.codes.items()
                    if codes
                ),
                Field(tag, heading),
                *(Field("4" + tag[1:], parts) for parts in variants if parts != heading),
                *self.relations.values(),
                *(Field("670", (("a", source),)) for source in old.sources),
                *(Field("667", (("a", line.replace("$", "|")),)) for line in old.unread),
            ]
        )

    def _heading(self) -> Subfields:
        first, *rest = self.old.heading
        if self.old.is_gkd and first.qualifier:
            self._relate(Term("g", first.qualifier), "orta")
            return (
                ("a", _with_place(first.name, first.qualifier)),
                *(("b", term.name) for term in rest),
            )
        if not rest:
            return _parts(first, self.type)
        if first.indicator == "c":
            self._relate(first, "orta")
            return (
                ("a", _with_place(rest[0].name, first.name)),
                *(("b", term.name) for term in rest[1:]),
            )
        if self.type == "b":
            self._relate(first._replace(indicator="k"), "adue")
            return (*_parts(first, "b"), *(("b", term.name) for term in rest))
        self._relate(
            first, "aut1" if self.type == "u" else self._code(self._type_of(first), "rela")
        )
        name = " ".join(term.name for term in rest)
        return (("a", name if self.type == "u" else _with_place(name, first.name)),)

    def _variant(self, chain: Chain) -> Subfields:
        """Turns a chain of terms into relations, and into a variant unless it holds the heading."""
        if len(chain) == 1:
            return _parts(chain[0], self.type)
        own = {exact_key(term.name) for term in self.old.heading}
        others = [term for term in chain if exact_key(term.name) not in own]
        self._relate_all(others, "rela")
        if len(others) < len(chain):
            return ()
        places = "-".join(term.name for term in chain if self._type_of(term) == "g")
        names = [term.name for term in chain if self._type_of(term) != "g"]
        return _parts(Term("", " ".join([*names, places]).strip()), self.type)

    def _type_of(self, term: Term) -> str:
        if term.name not in self.known:
            rows = records_spelled(Name("s", _parts(term, "s")), "gsbp")
            self.known[term.name] = rows[0].type if rows else "s"
        return _TYPES.get(term.indicator) or self.known[term.name]

    def _code(self, target_type: str, otherwise: str) -> str:
        entities = self.old.codes.get("008", [])
        if target_type == "g" and otherwise != "vbal":
            return "punk" if "giw" in entities else "geow" if self.type in "bp" else "geoa"
        if target_type == "b" and "sip" in entities:
            return "hers"
        return otherwise if target_type == "s" or otherwise == "vbal" else "rela"

    def _relate_all(self, chain: Chain, otherwise: str) -> None:
        for term in chain:
            self._relate(term, self._code(self._type_of(term), otherwise))

    def _relate(self, term: Term, code: str) -> None:
        """Adds a relation: a link if the term fits just one record, and else text."""
        kind = self._type_of(term)
        parts = _parts(term, kind)
        rows, is_certain = records_named(Name(kind, parts), kind)
        field = Field(RELATION_TAGS[kind], (*parts, ("4", code)))
        if is_certain:
            field = Field(field.tag, (("4", code),), rows[0].link)
        self.relations.setdefault((term._replace(indicator=kind), code == "vbal"), field)


def _with_place(name: str, place: str) -> str:
    """The place follows the name, unless that has it already, as "Alsfelder Museum" has Alsfeld."""
    town, _comma, _region = place.partition(",")
    has_place = re.search(
        rf"(?<!\w){re.escape(spelling_key(town))}(?:e?r|s)?(?!\w)", spelling_key(name)
    )
    return name if has_place else f"{name} {place}"


def _parts(term: Term, kind: str) -> Subfields:
    name: Subfields = (("a", term.name),)
    if kind == "p":
        name = split_person(term.name) if ", " in term.name else (("P", term.name),)
    return (*name, ("l" if kind == "p" else "g", term.qualifier)) if term.qualifier else name
