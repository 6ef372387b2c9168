"""Any number of records in the shape of real ones: a real file, repeated under new numbers."""

import re
from itertools import count, islice

from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.writing import FORMATS
from authority.gnd.identifiers import check_digit, former_numbers, own_numbers
from authority.gnd.record_json import record_from_json, record_to_json
from tests.helpers import CORPUS, records

SAMPLE_FILE = CORPUS / "pica-plus" / "gnd-10000.dat.gz"
_NUMBER = re.compile(r"[0-9]+-?[0-9X]")
# Above every number that the GND has given.
_FIRST_NUMBER = 200_000_000


def write_file(path, size, sample_file=SAMPLE_FILE):
    """Writes ISO 2709. A link between two records of the sample stays within its copy."""
    sample, options = records(sample_file), WriteOptions()
    with path.open("wb") as file:
        for record in islice(_copies(sample), size):
            file.write(FORMATS["marc"].text(record, options).encode())


def _copies(sample):
    numbers = sorted({n for record in sample for n in own_numbers(record) | former_numbers(record)})
    texts, unused = list(map(record_to_json, sample)), count(_FIRST_NUMBER)
    while texts:
        new_numbers = {number: _with_check_digit(next(unused)) for number in numbers}
        yield from (_renumbered(text, new_numbers) for text in texts)


def _with_check_digit(digits):
    return f"{digits}{check_digit(f'{digits}0')}"


def _renumbered(text, new_numbers):
    return record_from_json(_NUMBER.sub(lambda found: new_numbers.get(found[0], found[0]), text))
