"""A GND that changes its records, and takes deliveries that are based on its newest version."""

from datetime import date, timedelta

from authority.gnd.identifiers import check_digit, is_local
from authority.gnd.record import Field, Link, Record
from authority.gnd.system_fields import last_change
from tests.helpers import PERSON, SUBJECT, record

VARIANT_TAGS = {"s": "450", "p": "400"}
LINK_TAGS = {"s": "550", "p": "500"}


def variant(record_type, name):
    return Field(VARIANT_TAGS[record_type], (("a" if record_type == "s" else "P", name),))


def variants(item):
    return {field.subfields[0][1] for tag in VARIANT_TAGS.values() for field in item.all(tag)}


def without_variant(item, name):
    return Record.of(field for field in item.fields if field != variant(item.type, name))


def new_record(record_type, level, name):
    if record_type == "s":
        return record(SUBJECT.replace("Ts1", f"Ts{level}") + f"150 {name}")
    return record(PERSON.replace("Tp3", f"Tp{level}") + f"100 {name}, Eva\n548 1901$4datl")


def with_check_digit(start):
    return start + check_digit(start + "0")


class Gnd:
    def __init__(self):
        self.versions = {}  # By GND number, oldest first.
        self.minted = {}  # The GND number of each delivered record, by its local identifier.
        self._day = date(2020, 1, 1)

    def newest(self, number):
        return self.versions[number][-1]

    def create(self, item):
        serial = len(self.versions)
        idn = with_check_digit(f"1185{serial:04}")
        number = with_check_digit(f"4099{serial:03}-") if item.type == "s" else idn
        self.versions[number] = []
        numbers = record(f"006 https://d-nb.info/gnd/{number}\n035 gnd/{number}\n797 {idn}")
        self.store(number, item.without("006", "035", "797").plus(*numbers.fields))
        return number

    def store(self, number, item):
        self._day += timedelta(days=1)
        stamp = Field("002", (("0", f"1250:{self._day:%d-%m-%y}"), ("t", "10:00:00.000")))
        self.versions[number].append(item.without("002").plus(stamp))

    def take(self, sent, *, wrong_numbers):
        """Turns down what cites a number that it has not given to that record."""
        links = [field.link for field in sent.fields if field.link]
        cited = {sent.gnd_id, *(link.number for link in links)}
        if cited & wrong_numbers or any(is_local(n) and n not in self.minted for n in cited):
            return
        sent = Record.of(map(self._with_minted_link, sent.fields))
        if sent.gnd_id:
            if last_change(sent) == last_change(self.newest(sent.gnd_id)):
                self.store(sent.gnd_id, sent)
        elif sent.idn not in self.minted and not sent.change_code:
            kept = Field("024", (("S", "local"), ("0", sent.idn)))
            self.minted[sent.idn] = self.create(sent.plus(kept))

    def _with_minted_link(self, field):
        if field.link and field.link.number in self.minted:
            target = self.newest(self.minted[field.link.number])
            return field._replace(link=Link(target.idn, target.gnd_id, field.link.name))
        return field
