"""The WSGI application. Only here are connections pooled: a command needs just one."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gndweb.settings")
settings.DATABASES["default"]["OPTIONS"]["pool"] = {
    "min_size": 1,
    "max_size": 2 * settings.THREADS,
    "timeout": 10,
}
application = get_wsgi_application()
