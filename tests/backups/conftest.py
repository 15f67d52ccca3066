import pytest
from django.contrib.contenttypes.models import ContentType


@pytest.fixture
def folder(transactional_db, settings, tmp_path):
    """An empty data folder beside the test database, which a restore may then rebuild."""
    settings.DATA_DIR = tmp_path / "here"
    settings.MEDIA_ROOT = settings.DATA_DIR / "media"
    settings.PASSWORD_HASHERS = [
        *settings.PASSWORD_HASHERS,
        "django.contrib.auth.hashers.PBKDF2PasswordHasher",
    ]
    settings.DATA_DIR.mkdir()
    yield settings.DATA_DIR
    ContentType.objects.clear_cache()
