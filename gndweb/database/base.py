"""Django looks for a backend's DatabaseWrapper in a module of this name."""

import select
from typing import Any

from django.conf import settings
from django.db.backends.postgresql import base

from . import embedded


class DatabaseWrapper(base.DatabaseWrapper):
    def get_connection_params(self) -> dict[str, Any]:
        self.settings_dict["HOST"] = str(embedded.socket_dir(settings.DATA_DIR))
        self.settings_dict["PORT"] = embedded.PORT
        return super().get_connection_params()

    def is_usable(self) -> bool:
        """Spares each request a query: a Unix socket whose other end has gone is readable at once."""
        raw = self.connection
        if raw is not None and not (raw.closed or self.errors_occurred):
            socket = select.poll()
            socket.register(raw.fileno(), select.POLLIN)
            if not socket.poll(0):
                return True
        return super().is_usable()
