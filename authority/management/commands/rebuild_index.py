from typing import Any

from authority.management.base import RecordCommand
from authority.management.rebuilding import rebuild


class Command(RecordCommand):
    help = "Finishes renewing the search index after an upgrade, which serve does by itself."

    def handle(self, *args: Any, **options: Any) -> None:
        rebuild(self.tell)
