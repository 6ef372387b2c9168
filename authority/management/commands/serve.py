import errno
import socket
from argparse import ArgumentParser
from collections.abc import Callable
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.core.servers import basehttp
from django.db import connections
from django.urls import reverse
from django.utils import autoreload
from django.utils.translation import gettext as _

from authority.actions.site.setup import setup_token
from authority.management.base import RecordCommand
from authority.management.rebuilding import rebuilding_in_background
from authority.management.server import Server, listen

_EVERY_ADDRESS = ("0.0.0.0", "::", "")


class Command(RecordCommand):
    help = "Runs the application."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)"
        )
        parser.add_argument(
            "--port", type=int, default=8000, help="0 for any free port (default: %(default)s)"
        )

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        listener = self._listen(host, port)
        if settings.DEBUG:
            self._serve_for_development(host, listener)
            return
        _address, bound_port, *_scope = listener.getsockname()
        announce = self._announcer(host, bound_port)
        with rebuilding_in_background(self.tell, listener):
            # The workers are forked, and must not share a connection.
            connections.close_all()
            Server(listener, announce).run()

    def _serve_for_development(self, host: str, listener: socket.socket) -> None:
        """Runs Django's own server, which starts again whenever a source file changes."""
        with listener:
            address, port, *_scope = listener.getsockname()
        if not ip_address(address).is_loopback:
            raise CommandError(_("GNDWEB_DEBUG shows secrets, so it serves this machine only."))
        announce = self._announcer(host, port)
        connections.close_all()  # The application pools its connections, and this one is not pooled.

        def serve() -> None:
            application = basehttp.get_internal_wsgi_application()
            basehttp.run(
                address,
                port,
                application,
                ipv6=":" in address,
                threading=True,
                on_bind=lambda _port: announce(),
            )

        autoreload.run_with_reloader(serve)

    def _announcer(self, host: str, port: int) -> Callable[[], None]:
        """Allows the host's name, and gives a function that prints the address and the setup link."""
        name = "127.0.0.1" if host in _EVERY_ADDRESS else f"[{host}]" if ":" in host else host
        settings.ALLOWED_HOSTS += [name, socket.gethostname()] if host in _EVERY_ADDRESS else [name]
        address = f"http://{name}:{port}"
        lines = [
            _("gndweb is running at %(address)s (stop it with Ctrl+C)") % {"address": address + "/"}
        ]
        if token := setup_token():
            lines += [
                _("Open this one-time link to create the first admin:"),
                address + reverse("setup", args=[token]),
            ]

        def announce() -> None:
            self.stdout.write("\n".join(lines))
            self.stdout.flush()

        return announce

    def _listen(self, host: str, port: int) -> socket.socket:
        try:
            return listen(host, port)
        except (OSError, OverflowError) as error:
            if getattr(error, "errno", None) == errno.EADDRINUSE:
                raise CommandError(
                    _("Port %(port)s is taken. Choose another with --port.") % {"port": port}
                ) from None
            message = _("gndweb cannot listen on %(host)s, port %(port)s: %(reason)s")
            raise CommandError(message % {"host": host, "port": port, "reason": error}) from None
