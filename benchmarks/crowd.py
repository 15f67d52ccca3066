"""Fifty users read and write in a usual district while a simulation runs, in both ways to run."""

import sys
import threading
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import partial
from itertools import count
from random import Random

import requests

from benchmarks.measure import report
from benchmarks.visitors import WAYS_TO_RUN, Visitor, fill, milliseconds, percentile, web_peak_mb
from melior.wells.syrdarya import PUMP_TERMS
from tests.fixtures.servers import wait_for
from tests.fixtures.stack import Api, Site

USERS, VISITS, IDLE_VISITS = 50, 2, 20
PAGES = ("/", "/board/", "/stops/", "/elements/?q=участок")
MEAN_PAUSES_S = (5, 0)
"""Between one user's requests. With none, fifty requests are always waiting."""
SIMULATION = PUMP_TERMS | {"density_per_km2": 0.36}

_entries = count()


@dataclass
class Tally:
    timings_ms: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    accepted: list[str] = field(default_factory=list)
    """The text of each record that the server said it had saved."""


def write(visitor: Visitor, tally: Tally) -> None:
    """A stop, which also opens a work order, or an inspection. Users often meet at one element."""
    number = next(_entries)
    moment = f"{datetime.fromisoformat('2020-01-01') + timedelta(minutes=number):%Y-%m-%d %H:%M}"
    element, text = f"E-{number % 5}", f"crowd {number}"
    if number % 2:
        visitor.submit("/stops/new/?system=S0", element=element, kind="repair", start=moment, cause=text)
    else:
        visitor.submit("/inspections/new/?system=S0", element=element, date=moment, note=text)
    tally.accepted.append(text)


def browse(tally: Tally, visits: int, mean_pause_s: float, visitor: Visitor, seed: int) -> None:
    chance = Random(seed)
    steps = [partial(visitor.read, path) for path in PAGES] + [partial(write, visitor, tally)] * 2
    for step in chance.sample(steps * visits, len(steps) * visits):
        time.sleep(chance.uniform(0, 2 * mean_pause_s))
        try:
            tally.timings_ms.append(milliseconds(step))
        except requests.RequestException as error:
            tally.errors.append(str(error))


@contextmanager
def simulating(api: Api, tally: Tally) -> Iterator[None]:
    """One study after another, for as long as the block lasts."""
    enough = threading.Event()

    def keep_busy() -> None:
        while not enough.is_set():
            if (run := api.ended(api.submit("zone-size", SIMULATION)))["status"] != "done":
                tally.errors.append(run["error"])

    with ThreadPoolExecutor(1) as pool:
        studies = pool.submit(keep_busy)
        try:
            wait_for(lambda: studies.done() or api.read("runs/?status=running")["results"])
            yield
        finally:
            enough.set()
        studies.result()


def wrongly_stored(api: Api, accepted: list[str]) -> int:
    """Records that were accepted and are missing, or that are there once too often."""
    balance = Counter(accepted)
    for route, text in (("stops", "cause"), ("inspections", "note")):
        balance.subtract(row[text] for row in api.read(f"{route}/?q=crowd&page_size=1000")["results"])
    return sum(map(abs, balance.values()))


def measure(database: str, site: Site) -> None:
    fill(site, scale=1, users=USERS)
    api = Api(site.port, site.run("token", "user-0").strip())
    visitors = [Visitor(site, number) for number in range(USERS)]
    tally = Tally()
    browse(tally, VISITS, 0, visitors[0], 0)  # loads the pages' code
    tally.timings_ms.clear()
    browse(tally, IDLE_VISITS, 0, visitors[0], 0)
    idle_ms = {percent: percentile(tally.timings_ms, percent) for percent in (50, 95)}
    for pause_s in MEAN_PAUSES_S:
        tally.timings_ms.clear()
        with simulating(api, tally), ThreadPoolExecutor(USERS) as pool:
            list(pool.map(partial(browse, tally, VISITS, pause_s), visitors, range(USERS)))
        for percent, alone_ms in idle_ms.items():
            crowded_ms = percentile(tally.timings_ms, percent)
            name = f"{database}, pauses of {pause_s} s, p{percent}: {crowded_ms:.0f} ms"
            report(f"{name} against {alone_ms:.0f} idle, times as long", crowded_ms / alone_ms)
    for error in tally.errors:
        print(error, file=sys.stderr)
    report(f"{database}: errors", len(tally.errors), at_most=0)
    lost = wrongly_stored(api, tally.accepted)
    report(f"{database}: lost or doubled of {len(tally.accepted)} writes", lost, at_most=0)
    report(f"{database}: web process, MB", web_peak_mb(site))


def main() -> None:
    for database, new_site in WAYS_TO_RUN.items():
        with new_site() as site:
            measure(database, site)


if __name__ == "__main__":
    main()
