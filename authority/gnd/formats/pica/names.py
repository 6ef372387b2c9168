"""A link's target as WinIBW shows it: behind `!IDN!` in PICA3, and in $8 in PICA+."""

import re

from ...directory import FieldSpec
from ...headings import in_person_order
from ...record import Name, Subfields, first_value

_MARK = re.compile(r"\$(\$|[0-9A-Za-z])")
_SHOWN_TYPE = re.compile(r"\s*\[(T[a-z][0-9a-z]e?)\]$")


def split_marks(text: str) -> tuple[str, Subfields]:
    """The text before the first subfield mark, and the subfields. $$ is a dollar sign."""
    first, *rest = _MARK.split(text)
    subfields = [["", first]]
    for code, value in zip(rest[::2], rest[1::2], strict=True):
        if code == "$":
            subfields[-1][1] += "$" + value
        else:
            subfields.append([code, value])
    return subfields[0][1], tuple((code, value) for code, value in subfields[1:])


def escaped(value: str) -> str:
    return value.replace("$", "$$")


def join_marks(subfields: Subfields) -> str:
    return "".join(f"${code}{escaped(value)}" for code, value in subfields)


def split_person(text: str) -> Subfields:
    surname, comma, forename = text.partition(", ")
    return (("d", forename.strip()), ("a", surname.strip())) if comma else (("a", text),)


def name_from_text(text: str, spec: FieldSpec) -> tuple[Name | None, str]:
    """The name, and the type code if WinIBW put one behind it."""
    shown_type = _SHOWN_TYPE.search(text)
    first, marked = split_marks(text[: shown_type.start()] if shown_type else text)
    marked = tuple((code, value.strip()) for code, value in marked)
    type_code = shown_type[1] if shown_type else ""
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
            rest = tuple(item for item in parts if item[0] not in ("a", "d"))
            return escaped(f"{surname}, {forename}") + join_marks(rest)
        if parts[:1] != (("P", personal),) or ", " in personal:
            return join_marks(parts)
    elif not parts or parts[0][0] != "a":
        return join_marks(parts)
    return escaped(parts[0][1]) + join_marks(parts[1:])
