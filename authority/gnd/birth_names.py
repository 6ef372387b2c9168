"""Finds the birth name that a source writes behind a married name."""

import re

from .record import Field, Subfields, with_values

# "geb. in Wien" and "geb. Wien 1871" tell of the birth, and not of a name.
_BIRTH_NAME = re.compile(
    r"(?:^|,? )(?P<bracket>\()?(?:geb\.|geborene|née) (?:(?P<prefix>von der|von|van|de) )?"
    r"(?P<surname>[A-ZÄÖÜ][^\W\d]+(?:-[^\W\d]+)?)(?(bracket)\))"
    r"(?P<life> \([0-9]{4} ?[-–] ?[0-9]{4}\))?$"
)


def split_off_birth_name(name: Field) -> tuple[Field, Subfields] | None:
    """The field without the birth name, and that name's prefix and surname.

    >>> rest, born = split_off_birth_name(Field("100", (("a", "Ida Ems, geb. von Au"),)))
    >>> rest.subfields, born
    ((('a', 'Ida Ems'),), (('c', 'von'), ('a', 'Au')))
    """
    for position, (code, value) in enumerate(name.subfields):
        if code in ("a", "d") and (found := _BIRTH_NAME.search(value)):
            left = value[: found.start()] + (found["life"] or "")
            rest = name.with_value(position, left) if left else name.without_position(position)
            return rest, tuple(with_values((("c", found["prefix"] or ""), ("a", found["surname"]))))
    return None
