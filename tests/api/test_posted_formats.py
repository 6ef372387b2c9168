import pytest

from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.writing import FORMATS
from authority.models import Installation
from tests.helpers import SUBJECT, record


@pytest.mark.parametrize("format_name", ["marc-json", "pica-json"])
def test_json_of_marc_and_pica_is_told_from_the_apis_own(client, cataloguer, format_name):
    Installation.objects.update(api_is_public=True)
    text = FORMATS[format_name].text(
        record(SUBJECT + "040 $frswk\n150 Oper\n550 Musik"), WriteOptions()
    )
    reply = client.post("/api/validate", text, "application/json").json()
    assert {finding["tag"] for finding in reply["findings"]} == {"550"}
