"""Settings. What an installation may change comes from the environment: see docs/operation.md."""

import os
from collections.abc import Callable
from typing import Any
from zoneinfo import available_timezones

import dj_database_url
import django_stubs_ext
from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured

from authority.resources import PACKAGE_DIR, RESOURCE_DIR

from .data_dir import data_dir, secret_key

django_stubs_ext.monkeypatch()


def _is_on(name: str) -> bool:
    return os.environ.get(name, "").lower() in ("1", "true", "yes", "on")


DATA_DIR = data_dir()
SECRET_KEY = os.environ.get("GNDWEB_SECRET_KEY") or secret_key(DATA_DIR)
DEBUG = _is_on("GNDWEB_DEBUG")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += os.environ.get("GNDWEB_ALLOWED_HOSTS", "").replace(",", " ").split()

IS_BEHIND_PROXY = _is_on("GNDWEB_HTTPS")
if IS_BEHIND_PROXY and DEBUG:
    raise ImproperlyConfigured("GNDWEB_DEBUG shows secrets, so it cannot be set with GNDWEB_HTTPS.")
if IS_BEHIND_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^health/$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

SRU_URL = os.environ.get("GNDWEB_SRU_URL", "https://services.dnb.de/sru/authorities")
SRU_URL = "" if SRU_URL.lower() == "off" else SRU_URL
OAI_URL = os.environ.get("GNDWEB_OAI_URL") or "https://services.dnb.de/oai/repository"
DUMP_URL = os.environ.get("GNDWEB_DUMP_URL") or "https://data.dnb.de/GND/"
# Writing to the GND. The token is never stored, so that no backup holds it.
UPDATE_URL = os.environ.get("GNDWEB_UPDATE_URL", "").strip()
UPDATE_READ_URL = os.environ.get("GNDWEB_UPDATE_READ_URL", "").strip()
UPDATE_TOKEN = os.environ.get("GNDWEB_UPDATE_TOKEN", "").strip()
if not UPDATE_TOKEN.isprintable():
    raise ImproperlyConfigured("GNDWEB_UPDATE_TOKEN must be one line of printable characters.")


def _choice(name: str, default: str, is_valid: Callable[[str], bool], wanted: str) -> str:
    value = os.environ.get(name) or default
    if not is_valid(value):
        raise ImproperlyConfigured(f"{name} must be {wanted}, and not {value!r}.")
    return value


_CORES = str(min(os.cpu_count() or 1, 4))
WORKERS = int(
    _choice("GNDWEB_WORKERS", _CORES, lambda text: text.isdecimal() and int(text) > 0, "1 or more")
)
THREADS = 8


def _database() -> dict[str, Any]:
    url = os.environ.get("DATABASE_URL")
    if not url:
        return {"ENGINE": "gndweb.database", "NAME": "postgres", "USER": "postgres"}
    try:
        database = dict(dj_database_url.parse(url))
    except ValueError:
        database = {}
    if database.get("ENGINE") != "django.db.backends.postgresql":
        raise ImproperlyConfigured(
            "DATABASE_URL must have the form postgres://USER:PASSWORD@HOST/NAME."
        )
    return database


DATABASES = {"default": _database()}
DATABASES["default"]["CONN_HEALTH_CHECKS"] = True
DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 10)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "authority",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "gndweb.middleware.request_log",
    "gndweb.middleware.PolicyMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "gndweb.middleware.size_limit",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "authority.views.access.LoginMiddleware",
    "authority.views.troubles.TroubleMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}
ROOT_URLCONF = "gndweb.urls"
WSGI_APPLICATION = "gndweb.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

AUTH_USER_MODEL = "authority.User"
AUTHENTICATION_BACKENDS = ["authority.views.site.sessions.Backend"]
SESSION_ENGINE = "authority.views.site.sessions"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "search"
LOGOUT_REDIRECT_URL = "login"

LANGUAGE_CODE = "de"
LANGUAGES = [("de", "Deutsch"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
TIME_ZONE = _choice(
    "GNDWEB_TIME_ZONE",
    "Europe/Berlin",
    lambda name: name == "Europe/Berlin" or name in available_timezones(),
    "a name such as Europe/Vienna",
)
USE_TZ = True

STATIC_URL = "static/"
STATICFILES_DIRS = [RESOURCE_DIR / "static"]
# Served from where they are, so that no step has to collect them.
WHITENOISE_USE_FINDERS = True

# The form posts a few values for each subfield, and a record may have 10,000 fields.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 200_000
DATA_UPLOAD_MAX_MEMORY_SIZE = 20_000_000

_LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR")
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "gndweb.middleware.LogFormatter",
            "format": "{asctime} {levelname} {name}: {message}",
            "style": "{",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "gndweb": {
            "level": _choice(
                "GNDWEB_LOG_LEVEL", "INFO", _LOG_LEVELS.__contains__, " or ".join(_LOG_LEVELS)
            )
        }
    },
}
