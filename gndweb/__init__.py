"""The Django project: settings, the WSGI application, the command and the embedded database."""

import authority  # noqa: F401 (it makes this package's former module paths importable too)
