"""Moves the links that other records and titles have to a record."""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from typing import NamedTuple, TypeVar

from django.db.models import Q

from authority.actions.editing.saving import stamped_rows
from authority.actions.guards import NotPossibleError
from authority.actions.store import storage
from authority.actions.titles import storage as title_storage
from authority.gnd.merging import relinked
from authority.gnd.messages import _
from authority.gnd.record import Record
from authority.lookup.records.loading import link_targets, load_all, with_current_links
from authority.lookup.records.title_links import titles_using, titles_with_heading
from authority.lookup.records.versions import history_of
from authority.lookup.records.wrong_numbers import Mistake, with_corrected_links
from authority.lookup.titles.finding import every_title
from authority.models import (
    Actor,
    AuthorityRecord,
    Batch,
    Relation,
    Revision,
    TitleRecord,
)

# All other saves wait while links are moved.
MAX_MOVED_LINKS = 10_000

Source = TypeVar("Source", AuthorityRecord, TitleRecord)


class Links(NamedTuple):
    """The ids of the records and titles that link to a record by one of its `numbers`."""

    numbers: set[str]
    records: list[int]
    titles: list[int]


def links_to(row: AuthorityRecord, *, but_from: Collection[AuthorityRecord] = ()) -> Links:
    links = Relation.objects.filter(target=row).exclude(record__in=[row, *but_from])
    records = list(links.values_list("record_id", flat=True).distinct()[: MAX_MOVED_LINKS + 1])
    titles = list(titles_using(row).values_list("id", flat=True)[: MAX_MOVED_LINKS + 1])
    if len(records) + len(titles) > MAX_MOVED_LINKS:
        raise NotPossibleError(
            _(
                "More than %(limit)s records link to %(name)s. Let that record win.",
                limit=MAX_MOVED_LINKS,
                name=str(row),
            )
        )
    return Links(row.numbers | row.former_number_set, records, titles)


def move_links(
    links: Links, target: AuthorityRecord, *, by: Actor, batch: Batch | None = None
) -> None:
    """Points the links to the target. Like the GND's system, it ignores the records' levels."""
    kind = Revision.Kind.RELINKED
    loaded = load_all(AuthorityRecord.objects.filter(id__in=links.records).order_by("id"))
    while part := list(islice(loaded, 500)):
        moved = [
            (row, stamped_rows(relinked(record, links.numbers, target.link, target.type), row))
            for row, record in part
        ]
        storage.replace(moved, by=by, kind=kind, batch=batch)
    for rows in every_title(TitleRecord.objects.defer("carried").filter(id__in=links.titles)):
        targets = link_targets(*(row.as_saved() for row in rows))
        titles = [
            (
                row,
                relinked(
                    with_current_links(row.as_saved(), targets),
                    links.numbers,
                    target.link,
                    target.type,
                ),
            )
            for row in rows
        ]
        title_storage.replace(titles, by=by, kind=kind, batch=batch)


def correct_links(mistake: Mistake, *, by: Actor) -> None:
    """Moves the links that were made to the record under a wrong number, and lets go of the rest."""
    kind, keys = Revision.Kind.RELINKED, ["!" + number for number in mistake.numbers]
    was_saved_here = Q(version__gt=1) | Q(edited_here=True)
    citing = Relation.objects.filter(target=mistake.row).values("record_id")
    records = AuthorityRecord.objects.filter(was_saved_here, id__in=citing)
    changes = [(row, stamped_rows(new, row)) for row, new in _corrected(records, mistake)]
    storage.replace(changes, by=by, kind=kind)
    storage.release_links({mistake.row.id: mistake.numbers})
    titles = titles_with_heading(Q(keys__overlap=keys)).filter(was_saved_here).defer("carried")
    title_storage.replace(list(_corrected(titles, mistake)), by=by, kind=kind)


def _corrected(rows: Iterable[Source], mistake: Mistake) -> Iterator[tuple[Source, Record]]:
    for row in rows:
        record = with_corrected_links(row, history_of(row), mistake)
        if record != row.as_saved():
            yield row, record
