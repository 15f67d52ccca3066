import secrets
import stat
import threading
from concurrent.futures import ThreadPoolExecutor

from meliorweb import data_folder


def test_servers_that_start_together_agree_on_a_key_that_only_their_owner_reads(tmp_path, monkeypatch):
    all_found_none = threading.Barrier(4)

    def new_key(size, original=secrets.token_urlsafe):
        all_found_none.wait(60)
        return original(size)

    monkeypatch.setenv("MELIORWEB_DATA_DIR", str(tmp_path / "new"))
    monkeypatch.setattr(secrets, "token_urlsafe", new_key)
    with ThreadPoolExecutor(4) as pool:
        [key] = set(pool.map(lambda _: data_folder.secret_key(), range(4)))
    assert len(key) >= 50
    assert data_folder.secret_key() == key
    assert stat.S_IMODE((tmp_path / "new/secret-key").stat().st_mode) == 0o600
