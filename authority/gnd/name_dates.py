"""Life dates that stand only in the 100 $d of MARC, Aleph or Alma. PICA has them in 548 alone."""

from .record import MARC_PREFIX, Record
from .typed_dates import dates_of_name


def with_name_dates_in_548(record: Record) -> Record:
    """The record itself if it has its life dates in 548, or if those in the name cannot be read."""
    name = record.first("100")
    stated = name.get(MARC_PREFIX + "d") if name else ""
    dates = dates_of_name(name, record) if name and stated else []
    if not dates:
        return record
    # The variants repeat the dates, and follow the 548 from now on.
    repeated = (MARC_PREFIX + "d", stated)
    fields = [
        field.with_subfields(item for item in field.subfields if item != repeated)
        if field.tag in ("100", "400") and repeated in field.subfields
        else field
        for field in record.fields
    ]
    return Record.of([*fields, *dates])
