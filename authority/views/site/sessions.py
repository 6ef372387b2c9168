"""Django's sessions and logins, read without the ORM: they are a fifth of each F3 keystroke."""

from typing import Any

from django.contrib.auth import BACKEND_SESSION_KEY
from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session

from authority.db.model_rows import rows_where
from authority.former_names import current_path
from authority.models import User


class SessionStore(db.SessionStore):
    def _get_session_from_db(self) -> Session | None:
        key = (self.session_key or "").replace("\0", "")
        found = rows_where(Session, "session_key = %s AND expire_date > now()", [key])
        if not found:
            self._session_key = None
        return found[0] if found else None

    def load(self) -> dict[str, Any]:
        """Reads the session, with its login backend under the path that it has today."""
        data = super().load()
        # Django ends a session whose stored path is not in the settings.
        if BACKEND_SESSION_KEY in data:
            data[BACKEND_SESSION_KEY] = current_path(data[BACKEND_SESSION_KEY])
        return data


class Backend(ModelBackend):
    def get_user(self, user_id: Any) -> User | None:
        return next(iter(rows_where(User, "id = %s AND is_active", [user_id])), None)
