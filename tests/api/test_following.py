"""A second gndweb, with a database of its own, takes the first for the GND."""

import json
import subprocess
import time

import pytest

from authority.actions.editing.saving import create_record
from authority.actions.editorial.merging import delete_record, merge_records
from authority.actions.editorial.restoring import restore_version, undo_batch
from authority.actions.exchange.numbering import give_number
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM
from tests.api.services import add_field, reader_token, serving_test_database
from tests.helpers import SUBJECT, imported, record
from tests.installation import Installed

OPER, OPERN, LIED = "4043582-9", "4012899-4", "4035669-3"
GND_OPER = SUBJECT + f"002 1250:01-02-20 10:00:00\n035 gnd/{OPER}\n150 Oper\n797 040435822"


@pytest.fixture
def second(cataloguer, scratch):
    """Calls a function of tests.api.follower in the second installation."""
    with serving_test_database() as address:
        token = reader_token()
        installed = Installed(
            scratch / "follower",
            GNDWEB_SRU_URL=f"{address}/api/sru/{token}",
            GNDWEB_OAI_URL=f"{address}/api/oai/{token}",
        )
        script = "from tests.api.follower import obey; obey()"
        with installed.start(
            "shell", "-v", 0, "-c", script, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        ) as process:

            def call(*arguments):
                print(json.dumps(arguments), file=process.stdin, flush=True)
                return json.loads(process.stdout.readline())

            yield call


def next_second():
    """Records and harvests are dated to the second."""
    time.sleep(1.01 - time.time() % 1)


def made_here(text, by):
    return create_record(record(SUBJECT + text), by=by).row.number


def merge(winner, loser, by):
    rows = find_record(winner), find_record(loser)
    return merge_records(*rows, versions=tuple(row.version for row in rows), by=by)


def delete(number, by):
    delete_record(find_record(number), version=find_record(number).version, by=by)


def test_the_second_finds_the_firsts_records_and_follows_what_happens_to_them(second, cataloguer):
    imported(
        GND_OPER, SUBJECT + f"035 gnd/{OPERN}\n150 Opern", SUBJECT + f"035 gnd/{LIED}\n150 Lied"
    )
    local = made_here(f"150 Kammeroper\n550 !{OPERN}!$4obge", cataloguer)
    twin = made_here("150 Kleine Oper", cataloguer)
    mistake = made_here("150 Irrtum", cataloguer)
    narrower = made_here(f"150 Taschenoper\n550 !{local}!$4obge", cataloguer)

    assert "Kammeroper" in second("press_f4", "kammer*")
    assert "Kammeroper" in str(second("link", local)["target"])
    assert second("update", "s", "--from", "2000-01-01") == 0
    assert second("counts") == {"records": 7, "edited": 0, "held": 0}

    next_second()
    add_field(OPER, "450 Musikdrama", cataloguer)
    add_field(local, "450 Zimmeroper", cataloguer)
    merge(OPER, OPERN, cataloguer)
    merge_of_twins = merge(local, twin, cataloguer)
    delete(LIED, cataloguer)
    delete(mistake, cataloguer)
    assert second("update") == 0
    assert "Musikdrama" in second("describe", OPER)["variants"]
    assert "Zimmeroper" in second("describe", local)["variants"]
    assert second("describe", local)["targets"] == ["Oper"]
    assert [second("describe", loser)["winner"] for loser in (OPERN, twin)] == [OPER, local]
    assert [second("describe", gone)["change"] for gone in (LIED, mistake)] == ["zd", "zd"]

    next_second()
    undo_batch(merge_of_twins, by=cataloguer)
    restore_version(find_record(LIED), 1, version=2, by=cataloguer)
    give_number(find_record(local), gnd_id="1012600149", by=cataloguer)
    # The GND's version, which is older than the edit that it replaces.
    imported(GND_OPER, overwrite=True, by=SYSTEM)
    assert second("update") == 0
    assert [second("describe", back)["change"] for back in (twin, LIED)] == ["", ""]
    assert second("describe", local)["number"] == "1012600149"
    assert second("describe", narrower)["targets"] == ["Kammeroper"]
    assert second("describe", OPER)["variants"] == []
    assert second("counts") == {"records": 7, "edited": 0, "held": 0}
