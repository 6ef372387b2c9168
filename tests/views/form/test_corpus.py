"""The real records, from the file to the form and back."""

from authority.forms.field_form import FieldForm
from authority.gnd.system_fields import with_edits
from authority.lookup.records.loading import every_record, load_all
from authority.models import AuthorityRecord, Revision, User
from tests import derived_queries
from tests.helpers import CORPUS, Form, command, needs_corpus

pytestmark = needs_corpus


def test_the_corpus_loads_once_saves_unchanged_and_is_found(web, browser_of, request):
    files = [
        path
        for folder in ("marc-dnb", "marc-other", "pica-plus")
        for path in sorted((CORPUS / folder).iterdir())
    ]
    first = command("import_records", *files, "--json")
    [counts] = first.json_lines
    assert (first.status, counts["read"], counts["skipped"], counts["rejected"]) == (
        1,
        11916,
        57,
        3,
    )
    assert first.err.count(": skipped: ") == 57
    revisions = Revision.objects.count()
    assert command("import_records", *files, "--json").json_lines == [
        counts | {"created": 0, "updated": 0, "unchanged": 11856}
    ]

    plain = browser_of(User.objects.create_user("plain", role="cataloguer", shows_tags=False))
    shapes = set()
    for row, record in load_all(every_record()):
        assert with_edits(record, FieldForm.showing(record).record()) == record, row.number
        # Through the pages goes each record that has a kind of subfield which no earlier one had.
        kinds = {
            (field.tag, bool(field.link), code, value != " ".join(value.split()))
            for field in record.fields
            for code, value in field.subfields
        }
        if not kinds <= shapes or request.config.getoption("--whole-corpus"):
            shapes |= kinds
            assert web.get(row.get_absolute_url() + "?stay").status_code == 200
            for client in (web, plain):
                form = Form(client, f"/records/{row.number}/edit/")
                assert form.post().status_code == 302, row.number
    assert Revision.objects.count() == revisions
    assert (
        AuthorityRecord.objects.filter(edited_here=False).count()
        == counts["created"] - 700
        == 11130
    )

    for kind, (_count, first, five) in derived_queries.measure(200).items():
        assert (five >= 0.9) if kind == "typo" else (first >= 0.97 and five >= 0.99), kind
