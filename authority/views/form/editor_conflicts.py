"""The form after someone else has saved the record: both edits side by side, and their merge."""

from typing import NamedTuple

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from authority.actions.editing.parking import park_form
from authority.forms.field_form import FieldForm
from authority.gnd.differences import differences
from authority.gnd.merging import with_chosen_fields
from authority.gnd.record import Record
from authority.gnd.system_fields import editable_fields
from authority.gnd.three_way import join_edits
from authority.lookup.records.loading import link_targets, load, with_current_links
from authority.lookup.records.numbers import final_winner
from authority.lookup.records.versions import version_of
from authority.models import AuthorityRecord, TitleRecord
from authority.views.record.comparing import Side, compare_in
from authority.views.record.wording import Wording

from .editor_rendering import AnyEditor


class Versions(NamedTuple):
    base: Record
    mine: Record
    theirs: Record


def _stored_row(editor: AnyEditor) -> AuthorityRecord | TitleRecord:
    if editor.row is None:
        raise Http404
    return editor.row


def _versions(editor: AnyEditor, current: AuthorityRecord | TitleRecord) -> Versions:
    records = [
        version_of(current, editor.version) or Record(()),
        editor.form.record(),
        current.as_saved(),
    ]
    targets = link_targets(*records)
    return Versions(
        *(
            Record(tuple(editable_fields(with_current_links(editor.visible(r), targets))))
            for r in records
        )
    )


def in_conflict(editor: AnyEditor, current: AuthorityRecord | TitleRecord) -> HttpResponse:
    base, mine, theirs = _versions(editor, current)
    wording = Wording.of(editor.request.user, base.type)
    context = {
        "conflict": current,
        "winner": _winner(current),
        "revision": current.revisions.order_by("version").last(),
        "comparison": compare_in(
            wording,
            Side(_("When you opened it"), base),
            Side(_("Saved since"), theirs),
            Side(_("Your version"), mine),
        ),
        "collisions": [
            {
                "key": item.key,
                "tag": wording.tag(item.tag),
                "label": wording.label(item.tag),
                "mine": item.mine and wording.text(item.mine),
                "theirs": item.theirs and wording.text(item.theirs),
                "choice": editor.data.get(f"choice.{item.key}"),
            }
            for item in join_edits(base, mine, theirs).open
        ],
    }
    return editor.render_page(context, status=409)


def render_joined_edits(editor: AnyEditor) -> HttpResponse:
    """Gives the form with both edits, to be checked and saved."""
    row = _stored_row(editor)
    choices = {name.removeprefix("choice."): str(value) for name, value in editor.data.items()}
    result = join_edits(*_versions(editor, row), choices)
    if result.open:
        editor.note = _("Choose a side for each field that you both changed.")
        return in_conflict(editor, row)
    editor.show(result.record)
    editor.version = row.version
    editor.note = _("The form now has both changes. Check it, and save.")
    return editor.render_form()


def _winner(row: AuthorityRecord | TitleRecord) -> AuthorityRecord | None:
    if isinstance(row, TitleRecord):
        return None
    final = final_winner(row)
    return final if final != row else None


def carried_to_winner(editor: AnyEditor) -> str:
    """The address of the winner's form, with the fields that were added or changed in its loser."""
    row = _stored_row(editor)
    if not isinstance(row, AuthorityRecord):
        raise Http404
    target = _winner(row) or row
    base, mine, _theirs = _versions(editor, row)
    new = Record.of(
        [
            *mine.all("005"),
            *(item.new for item in differences(base, mine) if item.new and item.tag != "005"),
        ]
    )
    form = FieldForm.showing(with_chosen_fields(load(target), new, range(len(new.fields))))
    path = reverse("edit", args=[target.number])
    parked = park_form(
        by=editor.request.user,
        path=path,
        data=f"{form.as_posted()}&version={target.version}",
        row="",
    )
    messages.info(
        editor.request, _("Your new fields are in the form of the winner. Check it, and save.")
    )
    return f"{path}?resume={parked.id}"
