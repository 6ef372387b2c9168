"""Runs the application in gunicorn."""

import gc
import socket
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.servers.basehttp import get_internal_wsgi_application
from gunicorn.app.base import BaseApplication


def listen(host: str, port: int) -> socket.socket:
    """Binds before gunicorn starts, which would retry a taken port and then fail obscurely."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    return socket.create_server((host, port), family=family, backlog=1024)


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, listener: socket.socket, when_ready: Callable[[], None]) -> None:
        self._options = {
            "bind": f"fd://{listener.detach()}",
            "workers": settings.WORKERS,
            "worker_class": "gthread",
            "threads": settings.THREADS,
            "preload_app": True,
            "graceful_timeout": 10,
            "loglevel": "warning",
            "control_socket_disable": True,
            "when_ready": lambda _arbiter: when_ready(),
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> Any:
        application = get_internal_wsgi_application()
        # Short and frequent collections, since a long one would hold up a keystroke.
        gc.freeze()
        gc.set_threshold(2000)
        return application
