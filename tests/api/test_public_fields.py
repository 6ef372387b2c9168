import pytest

from authority.models import Installation
from tests.helpers import stored

LOCAL_FIELDS = ["590", "699", "690", "091", "599", "980", "CAT", "880 $$6 590-01"]


@pytest.mark.parametrize("format_name", ["json", "marcxml"])
def test_the_public_gets_no_local_field(client, cataloguer, format_name):
    Installation.objects.update(api_is_public=True)
    local = "".join(f"{start} $$a Intern\n" for start in LOCAL_FIELDS)
    row = stored(f"150 $$a Oper\n688 $$a Offen\n880 $$6 150-01 $$a Опера\n{local}")
    assert row.fields.count("Intern") == len(LOCAL_FIELDS)
    text = client.get(f"/api/records/{row.number}", {"format": format_name}).text
    assert [word in text for word in ("Offen", "Опера", "Intern")] == [True, True, False]
