"""A link's target as WinIBW shows it: behind `!IDN!` in PICA3, and in $8 in PICA+."""

import re

from ...directory import FieldSpec
from ...headings import in_person_order
from ...record import Name, Subfield, Subfields, first_code, first_value, without_codes

_MARK = re.compile(r"\$(\$|[0-9A-Za-z])")
_SHOWN_TYPE = re.compile(r"\s*\[(?P<type_code>T[a-z][0-9a-z]e?)\]$")


def split_marks(text: str) -> tuple[str, Subfields]:
    """The text before the first subfield mark, and the subfields. $$ is a dollar sign."""
    first, *rest = _MARK.split(text)
    codes, values = [], [first]
    for code, value in zip(rest[::2], rest[1::2], strict=True):
        if code == "$":
            values[-1] += "$" + value
        else:
            codes.append(code)
            values.append(value)
    unmarked, *marked = values
    return unmarked, tuple(zip(codes, marked, strict=True))


def escaped(value: str) -> str:
    return value.replace("$", "$$")


def join_marks(subfields: Subfields) -> str:
    return "".join(f"${code}{escaped(value)}" for code, value in subfields)


def take_first(subfields: list[Subfield], code: str) -> str | None:
    """Removes the first subfield and gives its value, if it has this code."""
    if first_code(subfields) != code:
        return None
    _code, value = subfields.pop(0)
    return value


def split_person(text: str) -> Subfields:
    surname, comma, forename = text.partition(", ")
    return (("d", forename.strip()), ("a", surname.strip())) if comma else (("a", text),)


def name_from_text(text: str, spec: FieldSpec) -> tuple[Name | None, str]:
    """The name, and the type code if WinIBW put one behind it."""
    shown_type = _SHOWN_TYPE.search(text)
    first, marked = split_marks(text[: shown_type.start()] if shown_type else text)
    marked = tuple((code, value.strip()) for code, value in marked)
    type_code = shown_type["type_code"] if shown_type else ""
    kind = type_code[1:2].replace("n", "p") or spec.name_kind
    title = next((index for index, (code, _) in enumerate(marked) if code == "a"), None)
    if title is not None and kind in ("u", "") and (first or title):
        creator = _name("", first.strip(), marked[:title], otherwise="b")
        return Name("u", marked[title:], creator=creator), type_code
    return _name(kind, first.strip(), marked, otherwise="s"), type_code


def _name(kind: str, first: str, marked: Subfields, otherwise: str) -> Name | None:
    if not kind:
        codes = {code for code, _ in marked}
        is_person = codes & {"l", "P"} or (otherwise == "b" and ", " in first and "b" not in codes)
        kind = "p" if is_person else "b" if "b" in codes else otherwise
    if not first:
        return Name(kind, marked) if marked else None
    if kind != "p":
        return Name(kind, (("a", first), *marked))
    main = split_person(first) if ", " in first else (("P", first),)
    return Name(kind, in_person_order(main + marked))


def name_to_text(name: Name) -> str:
    if name.creator:
        return name_to_text(name.creator) + join_marks(name.parts)
    parts = name.parts
    if name.kind == "p":
        surname, forename, personal = (first_value(parts, code) for code in "adP")
        if surname and forename and ", " not in surname:
            rest = tuple(without_codes(parts, {"a", "d"}))
            return escaped(f"{surname}, {forename}") + join_marks(rest)
        if parts[:1] != (("P", personal),) or ", " in personal:
            return join_marks(parts)
    elif first_code(parts) != "a":
        return join_marks(parts)
    _code, main = parts[0]
    return escaped(main) + join_marks(parts[1:])
