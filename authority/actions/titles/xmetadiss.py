"""Takes the subjects of records that are delivered as XMetaDissPlus."""

from contextlib import nullcontext

from authority.gnd.identifiers import derived_local_id
from authority.gnd.record import Field, Record, linked_numbers
from authority.gnd.titles.title import Title
from authority.gnd.titles.xmetadiss import Delivered, read_delivered
from authority.lookup.records.loading import Targets
from authority.models import Actor, TitleRecord, TitleRevision

from ..guards import sole_writer
from . import storage
from .generating import Report, TargetCache, new_headings, require_filler
from .title_rows import title_rows

_STEP = 500


def from_xmetadiss(
    content: bytes, *, title: TitleRecord | None = None, preview: bool = False, by: Actor
) -> Report:
    """Adds the subjects of an XMetaDissPlus file as headings.

    They go into `title`, or else into the title with the record's URN, which is created if there is
    none.
    """
    require_filler(by)
    merged: dict[str, Delivered] = {}
    for item in read_delivered(content):
        key = title.number if title else derived_local_id(item.urn or item.title)
        merged[key] = item._replace(
            headings=[*merged.get(key, item._replace(headings=[])).headings, *item.headings]
        )
    report, items = Report(), [(key, item) for key, item in merged.items() if item.headings]
    cache = TargetCache()
    for start in range(0, len(items), _STEP):
        with nullcontext() if preview else sole_writer():
            _take(dict(items[start : start + _STEP]), report, cache, preview, by)
    return report


def _take(
    delivered: dict[str, Delivered],
    report: Report,
    cache: TargetCache,
    preview: bool,
    by: Actor,
) -> None:
    titles = TitleRecord.objects.defer("carried", "words")
    by_number = titles.in_bulk(delivered, field_name="number")
    by_urn = {
        row.urn: row
        for row in titles.exclude(urn="").filter(urn__in=[item.urn for item in delivered.values()])
    }
    rows = {
        number: by_number.get(number) or by_urn.get(item.urn) for number, item in delivered.items()
    }
    records = {number: row.as_saved() for number, row in rows.items() if row}
    numbers = {field.get("5") for item in delivered.values() for field in item.headings}
    targets = cache.of(
        numbers | linked_numbers(f for record in records.values() for f in record.fields)
    )
    created, changed = [], []
    for number, item in delivered.items():
        row = rows[number] or TitleRecord(number=number, heading=item.title, declined=[])
        record = records.get(number) or _bare_title(number, item)
        if new := new_headings(
            row, record, [_linked(field, targets) for field in item.headings], targets
        ):
            report.add(row, new)
            if row.id:
                changed.append((row, record.plus(*new)))
            else:
                created.append(title_rows(Title(record.plus(*new)))._replace(urn=item.urn))
    if not preview:
        storage.insert(created)
        storage.replace(changed, by=by, kind=TitleRevision.Kind.GENERATED)


def _linked(heading: Field, targets: Targets) -> Field:
    target = targets.get(heading.get("5"))
    return heading.without("5")._replace(link=target.link) if target else heading


def _bare_title(number: str, item: Delivered) -> Record:
    values = (("0100", "0", number), ("0500", "0", "Oa"), ("4000", "a", item.title or item.urn))
    return Record.of(Field(tag, ((code, value),)) for tag, code, value in values)
