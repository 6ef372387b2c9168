"""Turns stored records into a format's text, a batch at a time."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from authority.gnd.formats.output import Rendered, render_all
from authority.gnd.formats.writing import EXPORT_FORMATS
from authority.gnd.messages import Message
from authority.gnd.record import Record
from authority.gnd.titles.title import Title
from authority.lookup.records.loading import load_all
from authority.lookup.titles.finding import load_titles
from authority.models import AuthorityRecord, TitleRecord, write_options

BATCH_SIZE = 500


class Exported(NamedTuple):
    number: str
    result: Rendered | Message


class Export(NamedTuple):
    """The options of an export, as plain values that can be sent to another process."""

    format_name: str
    is_decomposed: bool
    of_titles: bool

    @property
    def model(self) -> type[AuthorityRecord] | type[TitleRecord]:
        return TitleRecord if self.of_titles else AuthorityRecord

    def all_ids(self) -> Iterator[list[int]]:
        """In batches, in the order of creation."""
        ids, last_id = self.model.objects.order_by("id").values_list("id", flat=True), 0
        while batch := list(ids.filter(id__gt=last_id)[:BATCH_SIZE]):
            yield batch
            last_id = batch[-1]

    def render_batch(self, ids: list[int]) -> list[Exported]:
        """In the order of `ids`, without the records that were removed meanwhile."""
        loaded: Iterable[tuple[AuthorityRecord | TitleRecord, Record | Title]]
        if self.of_titles:
            loaded = load_titles(TitleRecord.objects.filter(id__in=ids), None)
        else:
            rows = AuthorityRecord.objects.only("gnd_id", "idn", "local_id", "fields")
            loaded = load_all(rows.filter(id__in=ids))
        file_format = EXPORT_FORMATS[self.format_name]
        options = write_options(decomposed=self.is_decomposed)
        records: dict[AuthorityRecord | TitleRecord, Record | Title] = dict(loaded)
        results = render_all(records.values(), file_format, options)
        by_id = {
            row.id: Exported(row.number, result)
            for row, result in zip(records, results, strict=True)
        }
        return [by_id[id_] for id_ in ids if id_ in by_id]
