"""The product's settings, on a data folder that is thrown away."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="meliorweb-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["MELIORWEB_DATA_DIR"] = _folder
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"  # Playwright runs an event loop in the tests' thread
for _name in ("DATABASE_URL", "REDIS_URL"):  # never a real installation's
    os.environ.pop(_name, None)

from meliorweb.settings import *  # noqa: E402, F403
from meliorweb.settings import DATA_DIR, DATABASES  # noqa: E402

# A file, as in real use, so that threads and other processes share it.
DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # spares each test client a scan of all static files
