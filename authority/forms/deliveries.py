"""What the delivery pages post."""

from .parameters import (
    MAX_ID,
    MAX_VERSION,
    Flag,
    Parameters,
    Text,
    TextList,
    WholeNumber,
    whole_number,
)


class DeliveryParameters(Parameters):
    """The ticked records, and whether to `send` or `approve` them. With neither, they go into a file.

    Each `record` is an id, a dot and the version that the user saw.
    """

    record = TextList()
    send = Flag()
    approve = Flag()

    def clean_record(self) -> dict[int, int]:
        pairs = (text.partition(".") for text in self.cleaned_data["record"])
        return {
            whole_number(record_id, 0, MAX_ID): whole_number(version, 0, MAX_VERSION)
            for record_id, _dot, version in pairs
        }


class VerdictParameters(Parameters):
    version = WholeNumber(most=MAX_VERSION)
    approve = Flag()
    remark = Text()


class ArrivalParameters(Parameters):
    """Either the `number` that the record has in the GND, or `missing`."""

    number = Text(max_length=64)
    missing = Flag()
