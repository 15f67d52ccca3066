"""What the benchmarks of pages share: a served district, a signed-in visitor, and the web's memory."""

import os
import re
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import requests

from tests.fixtures.servers import LOOPBACK, PATIENCE_S
from tests.fixtures.stack import Office, Site, Stack

PASSWORD = "made-up-password"
WAYS_TO_RUN: dict[str, Callable[[], Site]] = {
    "SQLite": Office,
    "PostgreSQL": lambda: Stack(MELIORWEB_HTTPS="0"),
}


def fill(site: Site, scale: int, users: int = 1) -> None:
    command = site.command("python", "-m", "benchmarks.district", str(scale), str(users))
    subprocess.run(command, env=site.env, check=True)


class Visitor(requests.Session):
    """A browser without its scripts, signed in as one of the district's engineers."""

    def __init__(self, site: Site, number: int = 0) -> None:
        super().__init__()
        self.trust_env, self.site = False, f"http://{LOOPBACK}:{site.port}"
        self.headers["Connection"] = "close"  # or a server may end an idle connection just as it is reused
        self.read("/sign-in/")
        self.submit("/sign-in/", username=f"user-{number}", password=PASSWORD)

    def read(self, path: str) -> str:
        return self._answer("GET", path, 200)

    def submit(self, path: str, **form: str) -> str:
        """A form that is accepted leads on to another page."""
        return self._answer("POST", path, 302, form | {"csrfmiddlewaretoken": self.cookies["csrftoken"]})

    def _answer(self, method: str, path: str, status: int, form: dict[str, Any] | None = None) -> str:
        answer = self.request(method, self.site + path, data=form, allow_redirects=False, timeout=PATIENCE_S)
        if answer.status_code != status:
            raise requests.HTTPError(f"{method} {path}: {answer.status_code}, not {status}")
        return answer.text


def milliseconds(request: Callable[[], object]) -> float:
    start = time.perf_counter()
    request()
    return 1000 * (time.perf_counter() - start)


def percentile(timings: Sequence[float], percent: int) -> float:
    return float(np.percentile(timings, percent))


def web_peak_mb(site: Site) -> float:
    """The most that any one of the web server's processes has held. Only Linux keeps this figure."""
    assert site.web.process
    peaks_kb = []
    for status in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError):  # a process that has just ended
            if os.getpgid(int(status.parent.name)) == site.web.process.pid:
                peaks_kb += re.findall(r"VmHWM:\s+(\d+)", status.read_text())
    return max(map(int, peaks_kb)) / 1024
