"""Field 040, which names the rules under which a record was made."""

from .record import Field, Record

RDA = Field("040", (("e", "rda"),))
RSWK = Field("040", (("f", "rswk"),))


def usual_conventions(record: Record) -> Field:
    """RSWK for subject terms, and for places of Teilbestand s that are no jurisdiction; else RDA."""
    is_for_subjects_only = "s" in record.subsets and "f" not in record.subsets
    if record.type == "g" and is_for_subjects_only and "gik" not in record.entity_codes:
        return RSWK
    return RSWK if record.type == "s" else RDA


def with_usual_conventions(record: Record) -> Record:
    """Gives the record the usual 040 of its type.

    For a new record. What it took over from another one stays if it is RDA or the RSWK.
    """
    stated = {(code, value) for field in record.all("040") for code, value in field.subfields}
    allowed = RSWK.subfields if record.type == "s" else (*RDA.subfields, *RSWK.subfields)
    if stated and stated <= set(allowed):
        return record
    return record.without("040").plus(usual_conventions(record))
