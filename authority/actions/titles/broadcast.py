"""Links for the temporary numbers that a broadcast leaves in $5."""

from collections.abc import Iterable

from authority.gnd.identifiers import normalise
from authority.gnd.record import Field, Record
from authority.gnd.titles.title import HEADING
from authority.lookup.records.numbers import winner
from authority.models import (
    Actor,
    TitleHeading,
    TitleRecord,
)

from .generating import Loaded, Report, TargetCache, change_titles_in_steps


def from_temporary_numbers(*, preview: bool = False, by: Actor) -> Report:
    """Replaces each temporary number in 5550 by a link, if its record is loaded."""
    cache = TargetCache()

    def change(loaded: Loaded) -> Iterable[tuple[TitleRecord, Record, list[Field]]]:
        numbers = {
            normalise(number) for _row, record in loaded for number in record.values(HEADING, "5")
        }
        found = cache.of(numbers)
        winners = {number: winner(found[number]) for number in numbers if number in found}
        for row, record in loaded:
            linked = {
                field: field.without("5")._replace(link=target.link)
                for field in record.all(HEADING)
                if not (field.link or field.get("a"))
                and (target := winners.get(normalise(field.get("5"))))
                and target.takes_links
            }
            if linked:
                yield (
                    row,
                    Record(tuple(linked.get(field, field) for field in record.fields)),
                    list(linked.values()),
                )

    waiting = TitleRecord.objects.filter(
        id__in=TitleHeading.objects.filter(keys__contains=["?"]).values("title_id")
    )
    return change_titles_in_steps(waiting, change, preview=preview, by=by)
