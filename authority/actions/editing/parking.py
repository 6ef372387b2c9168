"""Keeps a form while its user creates a record for it."""

from datetime import timedelta

from django.utils import timezone

from authority.actions.guards import require_cataloguer
from authority.models import ParkedForm, User

KEPT_FOR = timedelta(days=30)


def park_form(*, by: User, path: str, data: str, row: str) -> ParkedForm:
    require_cataloguer(by)
    ParkedForm.objects.filter(parked_at__lt=timezone.now() - KEPT_FOR).delete()
    return ParkedForm.objects.create(user=by, path=path, data=data, row=row)
