"""Joins an import's batches in which most records are decided already.

Storing a batch takes some 25 queries, whether it changes two records or all of them.
"""

from collections.abc import Iterator

from .import_items import BATCH_SIZE, Item, numbers_of

# Bounds the memory, and the time between two steps of the progress.
_MAX_ITEMS = 10_000


class JoinedBatches:
    """Holds batches back until they have as many records to store as a usual batch.

    `numbers` are those of the records to store that it holds.
    """

    def __init__(self) -> None:
        self.numbers: set[str] = set()
        self._items: list[Item] = []
        self._undecided = 0

    def add(self, batch: list[Item]) -> Iterator[list[Item]]:
        """Gives what it has held first, if the batch does not fit in with that."""
        undecided = [item for item in batch if item.outcome is None]
        numbers = numbers_of(undecided) | {item.title.number for item in undecided if item.title}
        if (
            self._undecided + len(undecided) > BATCH_SIZE
            or len(self._items) + len(batch) > _MAX_ITEMS
            # Two versions of a record are decided otherwise in one batch than in two.
            or not numbers.isdisjoint(self.numbers)
        ):
            yield from self.flush()
        self.numbers |= numbers
        self._items += batch
        self._undecided += len(undecided)

    def flush(self) -> Iterator[list[Item]]:
        items = self._items
        self.numbers, self._items, self._undecided = set(), [], 0
        if items:
            yield items
