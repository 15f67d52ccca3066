import os

import pytest

from meliorweb import data_folder


@pytest.mark.parametrize("writable", [True, False])
def test_a_read_only_installation_keeps_compiled_code_in_the_data_folder(monkeypatch, tmp_path, writable):
    monkeypatch.setattr(os, "environ", {"MELIORWEB_DATA_DIR": str(tmp_path)})
    monkeypatch.setattr(os, "access", lambda path, mode: writable)
    data_folder.take_compiled_code()
    assert os.environ.get("NUMBA_CACHE_DIR") == (None if writable else str(tmp_path.resolve() / "compiled"))
