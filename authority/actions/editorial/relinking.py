"""Moves the links that other records and titles have to a record."""

from collections.abc import Collection
from itertools import islice
from typing import NamedTuple

from authority.actions.editing.saving import stamped_rows
from authority.actions.guards import NotPossibleError
from authority.actions.store import storage
from authority.actions.titles import storage as title_storage
from authority.gnd.merging import relinked
from authority.gnd.messages import _
from authority.lookup.records.loading import link_targets, load_all, with_current_links
from authority.lookup.records.title_links import titles_using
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


class Links(NamedTuple):
    """The `numbers` by which these authority records and titles link to a record."""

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
    """As the GND's system does, whatever the level of the records that link."""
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
