import pytest

from authority.gnd.outgoing import outgoing, with_editorial_office, without_local_identifiers
from authority.gnd.record import Field, Link
from tests.helpers import SUBJECT, record, written

EDITED = SUBJECT + "002 0000:05-02-26 09:00:00.000\n150 Oper\n"


def test_005_is_the_stamp_that_was_received_and_absent_from_a_new_record():
    sent = written("marcxml", outgoing(record(EDITED), "20251201100000.0"))
    assert (sent.count('tag="005"'), 'tag="005">20251201100000.0<' in sent) == (1, True)
    assert 'tag="005"' not in written("marcxml", outgoing(record(EDITED), ""))


def test_a_hinweissatz_says_that_it_is_no_heading_even_if_its_file_did_not():
    exported = written("marcxml", record("005 Ts1e\n011 s\n150 Studienort$xWahl\n260 Wahl$vx"))
    fixed_data = "||||||n||bzznnbbbn           | ann    |c"
    assert fixed_data in exported
    as_released = record(exported.replace("bbbn", "babn").replace("| ann", "| ana"))
    assert fixed_data in written("marcxml", outgoing(as_released, ""))


def test_no_local_identifier_is_left_and_a_numbered_target_stays_linked():
    numbered = Field("551", (("4", "orta"),), Link("LOK-A2YF7RTSPJ", "4065105-8"))
    local = record(EDITED + "550 !LOK-4C2ZV8EJJG!$4obge\n797 LOK-DKEJ3FMDHV").plus(numbered)
    sent = written("marcxml", without_local_identifiers(outgoing(local, "")))
    assert ("LOK-" in sent, "(DE-588)4065105-8" in sent) == (False, True)


@pytest.mark.parametrize(
    ("stored", "office", "expected"),
    [
        ("903 $eDE-14\n903 $rDE-14", "DE-576", ["DE-576"]),
        ("903 $eDE-14$rDE-14", "DE-576", ["DE-576"]),
        ("903 $eDE-14", "DE-576", ["DE-576"]),
        ("903 $eDE-14\n903 $rDE-603", "DE-576", ["DE-603"]),
        ("903 $eDE-14\n903 $rDE-14", "", ["DE-14"]),
    ],
)
def test_the_editorial_office_takes_the_place_of_the_institution_only(stored, office, expected):
    result = with_editorial_office(record(EDITED + stored), "DE-14", office)
    assert (result.values("903", "e"), result.values("903", "r")) == (["DE-14"], expected)
