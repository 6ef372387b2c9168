"""Django looks for a backend's DatabaseWrapper in a module of this name."""

from typing import Any

from django.conf import settings
from django.db.backends.postgresql import base

from . import embedded


class DatabaseWrapper(base.DatabaseWrapper):
    def get_connection_params(self) -> dict[str, Any]:
        self.settings_dict["HOST"] = str(embedded.socket_dir(settings.DATA_DIR))
        self.settings_dict["PORT"] = embedded.PORT
        return super().get_connection_params()
