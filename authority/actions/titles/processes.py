"""The processes that work from what is stored, by the name of their command and button."""

from collections.abc import Callable

from .broadcast import from_temporary_numbers
from .concordance import from_concordances
from .ddc import from_ddc
from .generating import Report
from .parallel import from_parallel_editions

PROCESSES: dict[str, Callable[..., Report]] = {
    "concordance": from_concordances,
    "ddc": from_ddc,
    "broadcast": from_temporary_numbers,
    "parallel": from_parallel_editions,
}
