"""Creates, edits and restores a title."""

from typing import NamedTuple

from authority.actions.editing.reviewing import RefusedError, Review
from authority.gnd.differences import content
from authority.gnd.directory import TITLE_FIELDS
from authority.gnd.identifiers import is_local, new_local_id
from authority.gnd.messages import _
from authority.gnd.record import Field, Record, linked_numbers
from authority.gnd.rules import Finding, Severity, check_edit, has_error
from authority.gnd.system_fields import with_edits
from authority.gnd.titles.rules import TITLE_RULES
from authority.gnd.titles.title import HEADING, Title, in_order
from authority.lookup.records.context import rule_context
from authority.lookup.records.loading import link_targets, with_current_links
from authority.lookup.records.wrong_numbers import corrected_version
from authority.models import (
    SYSTEM,
    Actor,
    TitleRecord,
    TitleRevision,
    current_code_lists,
    user_of,
)

from ..guards import ConflictError, require_cataloguer, sole_writer
from . import storage
from .title_rows import identities, title_rows

NO_RIGHT_TO_HEADINGS = _("You lack the permission to fill field 5550.")


class SavedTitle(NamedTuple):
    row: TitleRecord
    review: Review


def review_title(edited: Record, *, row: TitleRecord | None = None, by: Actor = SYSTEM) -> Review:
    """Works out what a save would store, and what the rules say to it.

    Headings that the user may not see stay as they are, and have no findings.
    """
    saved = row.as_saved() if row else Record(())
    targets = link_targets(saved, edited)
    stored = with_current_links(saved, targets)
    user = user_of(by)
    is_hidden = user is not None and not user.may_see_headings and not edited.all(HEADING)
    fields = (_tidied(field, stored) for field in edited.fields if field.tag in TITLE_FIELDS)
    record = with_edits(stored, Record.of([*fields, *(stored.all(HEADING) if is_hidden else ())]))
    record = with_current_links(record, targets)
    linked = linked_numbers(saved.fields)
    context = rule_context(
        record, targets, current_code_lists(), stored=stored if row else None, excused=linked
    )
    findings = [
        f for f in check_edit(record, context, TITLE_RULES) if not (is_hidden and f.tag == HEADING)
    ]
    before, after = (list(map(content, version.all(HEADING))) for version in (stored, record))
    if (
        user
        and not user.may_fill_headings
        and (before != after or not (is_hidden or user.may_see_headings))
    ):
        findings = [f for f in findings if f.tag != HEADING] + [
            Finding(NO_RIGHT_TO_HEADINGS, tag=HEADING, rule="no-right")
        ]
    return Review(record, findings, record != stored, targets)


def _tidied(field: Field, stored: Record) -> Field:
    return in_order(field) if field.tag == HEADING and field not in stored.all(HEADING) else field


def create_title(edited: Record, *, by: Actor, local_id: str = "") -> SavedTitle:
    """Stores a new title, or raises RefusedError if it breaks a rule.

    Calls with the same `local_id` and content create one title, so a form may be sent twice.
    """
    require_cataloguer(by)
    with sole_writer():
        review = review_title(edited, by=by)
        if has_error(review.findings):
            raise RefusedError(review)
        earlier = (
            TitleRecord.objects.filter(number=local_id).first() if is_local(local_id) else None
        )
        if earlier and earlier.as_saved().without("0100") == review.record:
            return SavedTitle(earlier, review)
        number = local_id if is_local(local_id) and not earlier else new_local_id()
        [title_id] = storage.insert(
            [title_rows(Title(review.record.plus(Field("0100", (("0", number),)))))],
            edited_here=True,
        )
        TitleRevision.objects.create(
            record_id=title_id, version=1, kind=TitleRevision.Kind.CREATED, by=user_of(by)
        )
        return SavedTitle(TitleRecord.objects.get(id=title_id), review)


def update_title(row: TitleRecord, edited: Record, *, version: int, by: Actor) -> SavedTitle:
    require_cataloguer(by)
    with sole_writer():
        row = TitleRecord.objects.get(id=row.id)
        review = review_title(edited, row=row, by=by)
        if review.is_changed and row.version != version:
            raise ConflictError(row)
        if has_error(review.findings):
            raise RefusedError(review)
        _store(row, review, by, TitleRevision.Kind.EDITED)
        return SavedTitle(TitleRecord.objects.get(id=row.id), review)


def restore_title(row: TitleRecord, wanted: int, *, version: int, by: Actor) -> None:
    """Saves version `wanted` again as a new version, with the faults that it had.

    For a user who may not fill 5550, only the other fields are restored.
    """
    require_cataloguer(by)
    with sole_writer():
        row = TitleRecord.objects.get(id=row.id)
        earlier = corrected_version(row, wanted)
        if row.version != version or earlier is None:
            raise ConflictError(row)
        if (user := user_of(by)) and not user.may_fill_headings:
            earlier = earlier.without(HEADING).plus(*row.as_saved().all(HEADING))
        review = review_title(earlier, row=row)
        if errors := [
            f
            for f in review.findings
            if f.rule == "link-to-marked-record" and f.severity == Severity.ERROR
        ]:
            raise RefusedError(review._replace(findings=errors))
        _store(row, review, by, TitleRevision.Kind.RESTORED)


def _store(row: TitleRecord, review: Review, by: Actor, kind: TitleRevision.Kind) -> None:
    if not review.is_changed:
        return
    before, after = (
        {key for field in record.all(HEADING) for key in identities(field)}
        for record in (with_current_links(row.as_saved(), review.targets), review.record)
    )
    storage.replace([(row, review.record)], by=by, kind=kind)
    TitleRecord.objects.filter(id=row.id).update(declined=sorted({*row.declined, *before} - after))
