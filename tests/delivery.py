"""Short ways to make records that wait for delivery."""

from authority.actions.editing.saving import create_record
from authority.models import SYSTEM
from tests.exchange_helpers import fresh
from tests.helpers import SUBJECT, record

OPER = SUBJECT + (
    "002 1250:01-12-25 10:00:00.000\n035 gnd/4043582-9\n150 Oper\n797 040435822\n"
    "903 $eDE-101\n903 $rDE-101\n"
)


def created(term, lines="", by=SYSTEM):
    return create_record(record(f"{SUBJECT}150 {term}\n{lines}"), by=by).row


def seen(*rows):
    return {row.id: fresh(row).version for row in rows}


def ticked(*rows):
    """As the delivery page posts them."""
    return [f"{record_id}.{version}" for record_id, version in seen(*rows).items()]
