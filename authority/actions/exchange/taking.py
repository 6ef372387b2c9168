"""The ways in which an imported version becomes part of a record that was touched here."""

from collections.abc import Mapping

from authority.actions.editing.saving import stamped_rows
from authority.actions.guards import NotPossibleError
from authority.actions.store import standings, storage
from authority.actions.store.record_rows import RecordRows, record_rows
from authority.gnd.headings import heading_text, preferred_name
from authority.gnd.identifiers import stated_local_id
from authority.gnd.messages import Message, _
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.gnd.rules import Severity, check, check_edit
from authority.gnd.spelling import is_same_spelling
from authority.gnd.standing import says_the_same
from authority.gnd.system_fields import with_edits
from authority.gnd.updates import with_numbers_of
from authority.lookup.records.context import rule_context
from authority.lookup.records.loading import link_targets
from authority.lookup.records.numbers import obstacle_to_reviving
from authority.lookup.records.standings import Comparison, comparable
from authority.models import (
    Actor,
    AuthorityRecord,
    Revision,
    current_code_lists,
    user_of,
)

ANOTHER_ENTITY = _(
    "The update has another name or type. Check the GND number that was entered by hand."
)


def lacking_right(row: AuthorityRecord | None, record: Record, by: Actor) -> Message | None:
    """Why the actor may not store this as the row's next version, even if only its date differs."""
    user = user_of(by)
    if user is None:
        return None
    stored, record = comparable(row.as_saved(), record) if row else (None, record)
    if findings := user.rights.violations(stored, record):
        return findings[0].message
    if row and row.level == record.level:
        return user.rights.record_lock(row.level) or user.rights.field_lock("002", row.level)
    return None


def as_their_version(row: AuthorityRecord, update: RecordRows) -> RecordRows:
    """The update, with any number that the record has and the update lacks."""
    if (update.gnd_id or not row.gnd_id) and (update.idn or not row.idn):
        return update
    record = with_numbers_of(row.as_saved(), record_from_json(update.fields))
    return record_rows(record)._replace(digest=update.digest, stamp=update.stamp)


def as_our_edit(row: AuthorityRecord, export: Record) -> RecordRows:
    """What a file from gndweb says, with the dates and numbers that the record has now."""
    return stamped_rows(with_edits(row.as_saved(), export), row)


def may_be_another_entity(row: AuthorityRecord, update: Record) -> bool:
    """Whether only a number that was entered by hand speaks for the two being the same."""
    if not (row.gnd_id and row.takes_number):
        return False
    if row.local_id in (update.idn, stated_local_id(update)):
        return False
    name = heading_text(preferred_name(update))
    return row.type != update.type or not is_same_spelling(row.heading, name)


def joined_version(
    row: AuthorityRecord, comparison: Comparison, choices: Mapping[str, str] | None = None
) -> Record:
    """Our changes together with theirs. Raises if that needs a cataloguer's decision."""
    ours, theirs = comparison.ours, comparison.theirs
    if may_be_another_entity(row, theirs):
        raise NotPossibleError(ANOTHER_ENTITY)
    if theirs.change_code and theirs.change_code != ours.change_code:
        raise NotPossibleError(
            _(
                "The GND has redirected, split or deleted the record, so our changes would be hidden."
            )
        )
    joined = comparison.joined(choices)
    if joined.open:
        tags = ", ".join(dict.fromkeys(collision.tag for collision in joined.open))
        raise NotPossibleError(_("Both sides have changed field %(tag)s.", tag=tags))
    if reason := obstacle_to_reviving(row, joined.record) or _new_error(
        row, joined.record, comparison
    ):
        raise NotPossibleError(reason)
    return joined.record


def _new_error(row: AuthorityRecord, joined: Record, comparison: Comparison) -> Message | None:
    """An error that neither side has alone, such as two dates of birth."""
    targets, lists = link_targets(joined), current_code_lists()
    theirs = comparison.theirs
    their_faults = {f.fault for f in check(theirs, rule_context(theirs, targets, lists, row=row))}
    context = rule_context(joined, targets, lists, row=row, stored=comparison.ours)
    for finding in check_edit(joined, context):
        if finding.severity == Severity.ERROR and finding.fault not in their_faults:
            return _("%(name)s: %(reason)s", name=finding.tag, reason=finding.message)
    return None


def store_joined(row: AuthorityRecord, joined: Record, update: RecordRows, by: Actor) -> None:
    if says_the_same(*comparable(joined, record_from_json(update.fields))):
        storage.replace([(row, as_their_version(row, update))], by=by, kind=Revision.Kind.IMPORTED)
        return
    storage.replace([(row, stamped_rows(joined, row))], by=by, kind=Revision.Kind.JOINED)
    note_as_received(row, update)


def note_as_received(row: AuthorityRecord, update: RecordRows) -> None:
    """The update becomes the GND's version, and ours stays as it is."""
    standings.keep_received([row.id])
    standings.note_received([(row, update)])
    seen = [digest for digest in row.import_digests if digest != update.digest]
    AuthorityRecord.objects.filter(id=row.id).update(
        import_digests=[*seen, update.digest], import_stamp=update.stamp
    )
    standings.drop_outdated_held_updates([(row, update)])
    standings.update_states([row.id])
