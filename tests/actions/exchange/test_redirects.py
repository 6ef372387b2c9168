"""DNB's one list of redirects and deletions, where only some record types are loaded."""

import io

from authority.actions.exchange.redirects import load_redirects
from authority.gnd.formats.reading import RecordFile
from authority.models import SYSTEM, AuthorityRecord
from tests.helpers import PERSON, imported

ENTRIES = [
    "005 Ts1\n010 zu\n682 !040504794!Roman\n797 040651053",
    "005 Tp1\n010 zd\n797 118540238",
    "005 Tp1\n010 zd\n797 118607626",
    "005 Tp1\n010 zd\nkein Feld\n797 118584596",
]


def test_takes_the_chosen_types_and_stored_records_and_reports_what_is_unreadable(db):
    imported(PERSON + "100 Goethe, Johann\n797 118540238")
    file = RecordFile(io.BytesIO("\n\n".join(ENTRIES).encode()))
    [items] = load_redirects(file, ["s"], by=SYSTEM)
    assert [item.outcome for item in items] == ["created", "updated", "rejected"]
    marks = dict(AuthorityRecord.objects.values_list("idn", "change_code"))
    assert marks == {"040651053": "zu", "118540238": "zd"}
