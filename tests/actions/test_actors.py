import pytest
from django.core.exceptions import PermissionDenied

from authority.actions.editing.saving import create_record
from authority.models import SYSTEM, User
from tests.helpers import PERSON, record

pytestmark = pytest.mark.django_db
LEVEL_ONE = record(PERSON.replace("Tp3", "Tp1") + "100 Muster, Erika\n548 1950$4datl\n670 Vorlage")


@pytest.mark.parametrize("system", [SYSTEM, None])
def test_the_system_has_every_right_and_is_no_user_in_the_history(system):
    saved = create_record(LEVEL_ONE, by=system)
    assert [revision.by for revision in saved.row.revisions.all()] == [None]


def test_a_reader_may_not_write():
    with pytest.raises(PermissionDenied):
        create_record(LEVEL_ONE, by=User.objects.create_user("reader"))
