"""The records that link to a record, by relation and a page at a time."""

from typing import NamedTuple

from authority.db.sql import fetch
from authority.models import AuthorityRecord, Relation

from .hits import Hit, add_details
from .title_links import titles_using

PAGE_SIZE = 20
# Counting further would make a much-linked record slower to open than others.
MAX_COUNTED = 1000

# Steps from one (tag, code) to the next in the index, instead of reading every link.
_GROUPS = """
    WITH RECURSIVE relations AS (
        (SELECT tag, code FROM authority_relation WHERE target_id = %(target)s ORDER BY tag, code LIMIT 1)
        UNION ALL
        SELECT following.tag, following.code FROM relations, LATERAL (
            SELECT tag, code FROM authority_relation
            WHERE target_id = %(target)s AND (tag, code) > (relations.tag, relations.code)
            ORDER BY tag, code LIMIT 1
        ) AS following
    )
    SELECT tag, code, (
        SELECT count(DISTINCT record_id) FROM (
            SELECT record_id FROM authority_relation
            WHERE target_id = %(target)s AND tag = relations.tag AND code = relations.code
            ORDER BY record_id LIMIT %(most)s
        ) AS counted
    ) FROM relations
"""


class Group(NamedTuple):
    """A page of the records that link here by one relation.

    `total` stops at MAX_COUNTED. `after` is where the next page starts, and None on the last.
    """

    tag: str
    code: str
    total: int
    hits: list[Hit]
    after: int | None

    @property
    def has_uncounted(self) -> bool:
        return self.total >= MAX_COUNTED


def incoming_groups(row: AuthorityRecord) -> list[Group]:
    groups = fetch(_GROUPS, {"target": row.id, "most": MAX_COUNTED})
    return [incoming_page(row, tag, code)._replace(total=total) for tag, code, total in groups]


def incoming_page(row: AuthorityRecord, tag: str, code: str, after: int = 0) -> Group:
    """Pages follow the order of loading, which the index has; each is sorted by name."""
    links = Relation.objects.filter(target=row, tag=tag, code=code, record__gt=after).order_by(
        "record_id"
    )
    ids = list(links.values_list("record_id", flat=True).distinct()[: PAGE_SIZE + 1])
    sources = AuthorityRecord.objects.brief().filter(id__in=ids[:PAGE_SIZE])
    hits = [
        Hit(source, source.heading)
        for source in sorted(sources, key=lambda source: source.heading.casefold())
    ]
    add_details(hits)
    return Group(tag, code, len(hits), hits, ids[PAGE_SIZE - 1] if len(ids) > PAGE_SIZE else None)


def waiting_links(number: str) -> list[Relation]:
    """The first page of the links to a record that is not loaded."""
    links = Relation.objects.filter(target=None, number=number).exclude(number="")
    return list(links.select_related("record").defer("record__fields")[:PAGE_SIZE])


class BlockingLink(NamedTuple):
    """A link that keeps a record from being deleted.

    Without a `source` it stands for the links of all titles, since not everyone may see those.
    """

    source: AuthorityRecord | None
    field: str

    def __str__(self) -> str:
        return f"{self.source} ({self.source.number}, {self.field})" if self.source else self.field


def links_against_deletion(row: AuthorityRecord) -> list[BlockingLink]:
    """The first page of the links that keep a record from being deleted.

    A link from a record that is marked for deletion itself does not count.
    """
    links = (
        Relation.objects.filter(target=row)
        .exclude(record=row)
        .exclude(record__change_code__in=["d", "zd"])
    )
    in_titles = [BlockingLink(None, "5550")] if titles_using(row).exists() else []
    return in_titles + [
        BlockingLink(link.record, f"{link.tag} {link.code}".strip())
        for link in links.select_related("record").defer("record__fields")[:PAGE_SIZE]
    ]
