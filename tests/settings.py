"""The product's settings, on a database that is thrown away afterwards."""

import atexit
import os
import shutil
import tempfile

os.environ["GNDWEB_DATA_DIR"] = tempfile.mkdtemp(prefix="gndweb-tests-")
atexit.register(shutil.rmtree, os.environ["GNDWEB_DATA_DIR"], ignore_errors=True)

# No test reaches DNB, not even from a process that it starts.
os.environ["GNDWEB_SRU_URL"] = "off"
for name in ("GNDWEB_UPDATE_URL", "GNDWEB_UPDATE_READ_URL", "GNDWEB_UPDATE_TOKEN"):
    os.environ.pop(name, None)

# The tests start many processes, and each would compile all of gndweb again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

from gndweb.settings import *  # noqa: F403

LANGUAGE_CODE = "en"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Looks files up on demand; each test client would else scan them all.
WHITENOISE_AUTOREFRESH = True
