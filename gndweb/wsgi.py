"""The WSGI application."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from .chunked import reading_chunked_bodies

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gndweb.settings")
# Each thread keeps its connection, and replaces a broken one at its next request. A pool would
# wait ever longer between its attempts, and so stay down long after the database is back.
settings.DATABASES["default"]["CONN_MAX_AGE"] = None
application = reading_chunked_bodies(get_wsgi_application(), settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
