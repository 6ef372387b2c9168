"""Imports through the browser: a preview first, and then the file in short turns."""

from datetime import timedelta
from io import BytesIO
from itertools import islice
from typing import NamedTuple

from django.utils import timezone

from authority.actions.guards import require_cataloguer
from authority.gnd.formats.reading import RecordFile
from authority.gnd.messages import Message
from authority.models import Upload, User

from .import_items import BATCH_SIZE, Item, prepare
from .import_plan import Plan
from .importing import import_batch

MAX_UPLOAD_BYTES = 10_000_000
MAX_UPLOAD_RECORDS = 10_000
KEPT_FOR = timedelta(days=1)


class TooManyRecordsError(Exception):
    pass


class Preview(NamedTuple):
    upload: Upload
    items: list[Item]
    notice: Message | None


def preview_upload(*, name: str, content: bytes, by: User) -> Preview:
    require_cataloguer(by)
    items, notice = _read(content)
    return Preview(keep_upload(name, content, by=by), Plan(items, by=by).items, notice)


def keep_upload(name: str, content: bytes, *, by: User) -> Upload:
    Upload.objects.filter(uploaded_at__lt=timezone.now() - KEPT_FOR).delete()
    return Upload.objects.create(user=by, name=name, content=content)


def import_upload(upload: Upload, *, by: User) -> list[Item]:
    """Imports an uploaded file.

    The upload is kept until its last batch is stored, so a load that broke off can be repeated.
    """
    items, _notice = _read(bytes(upload.content))
    loaded = []
    for start in range(0, len(items), BATCH_SIZE):
        loaded += import_batch(items[start : start + BATCH_SIZE], by=by)
    upload.delete()
    return loaded


def _read(content: bytes) -> tuple[list[Item], Message | None]:
    file = RecordFile(BytesIO(content))
    items = [prepare(entry) for entry in islice(file, MAX_UPLOAD_RECORDS + 1)]
    if len(items) > MAX_UPLOAD_RECORDS:
        raise TooManyRecordsError
    return items, file.notice
