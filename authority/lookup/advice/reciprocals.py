"""Relations that the other record should state too, such as vbal, and vorg for nach."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from authority.db.sql import fetch
from authority.gnd.codes import ACTIVE, CodeLists, Fit
from authority.gnd.directory import RELATION_TAGS
from authority.gnd.record import Field, Link, Record
from authority.lookup.records.loading import Targets, target_of
from authority.models import AuthorityRecord


class Reciprocal(NamedTuple):
    """A field, `tag` with `code`, that `target` should have in return for the relation at `position`."""

    position: int
    target: AuthorityRecord
    tag: str
    code: str

    @property
    def key(self) -> str:
        return f"{self.target.number} {self.code}"

    def field(self, link: Link) -> Field:
        return Field(self.tag, (("4", self.code),), link)


def missing_reciprocals(
    records: Iterable[tuple[int | None, Record]], targets: Targets, lists: CodeLists
) -> dict[int | None, list[Reciprocal]]:
    """The reciprocal relations that the linked records lack.

    By the id of each record, which is None for one that is not saved yet.
    """
    due = [
        (own_id, item)
        for own_id, record in records
        for item in _due(record, targets, lists)
        if item.target.id != own_id
    ]
    present: set[tuple[object, ...]] = set()
    if saved := [(own_id, item.target.id) for own_id, item in due if own_id]:
        query = (
            "SELECT target_id, record_id, code FROM authority_relation WHERE record_id = ANY(%s)"
            " AND target_id = ANY(%s)"
        )
        own_ids, target_ids = zip(*saved, strict=True)
        present = set(fetch(query, [list(target_ids), list(own_ids)]))
    missing: dict[int | None, list[Reciprocal]] = {}
    for own_id, item in due:
        if (own_id, item.target.id, item.code) not in present:
            present.add((own_id, item.target.id, item.code))
            missing.setdefault(own_id, []).append(item)
    return missing


def _due(record: Record, targets: Targets, lists: CodeLists) -> Iterator[Reciprocal]:
    tag = RELATION_TAGS.get(record.type)
    if not tag or record.change_code:
        return
    for position, field in enumerate(record.fields):
        target = field.link and target_of(field.link, targets)
        if not (target and target.takes_links):
            continue
        code = lists.get("relation", field.get("4"), field.tag)
        answer = lists.get("relation", code.reciprocal, tag) if code else None
        if (
            answer
            and answer.status == ACTIVE
            and answer.fit(target.type, target.link.entity_codes) == Fit.ALLOWED
        ):
            yield Reciprocal(position, target, tag, answer.code)
