"""The overview, the lists and the board, for a usual district and for ten times that, on both databases."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from benchmarks.measure import report
from benchmarks.visitors import WAYS_TO_RUN, Visitor, fill, milliseconds, percentile, web_peak_mb

ROUNDS, WARM_UP = 40, 2

PAGES = [
    "/",
    "/board/",
    "/elements/",
    "/elements/?q=участок",
    "/elements/?q=e-4321",
    "/elements/?type=gate",
    "/elements/?ordering=-code",
    "/elements/?ordering=reliability",
    "/elements/?ordering=parent",
    "/elements/?page=90",
    "/stops/",
    "/stops/?q=износ",
    "/stops/?q=e-4321",
    "/stops/?q=акт 4321",
    "/stops/?q=участок 432",
    "/stops/?q=затоплен",
    "/stops/?q=щщ",
    "/stops/?element=E-4321",
    "/stops/?system=S1&kind=outage",
    "/stops/?open=true",
    "/stops/?ordering=start",
    "/stops/?ordering=element",
    "/stops/?ordering=-end",
    "/stops/?ordering=cause",
    "/stops/?ordering=-part",
    "/stops/?page=300",
    "/inspections/",
    "/inspections/?q=заиление",
    "/inspections/?q=e-4321",
    "/inspections/?element=E-4321",
    "/inspections/?state=stopped",
    "/inspections/?ordering=date",
    "/inspections/?ordering=condition",
    "/inspections/?ordering=-note",
    "/inspections/?page=300",
    "/work-orders/",
    "/work-orders/?q=пескование",
    "/work-orders/?q=e-4321",
    "/work-orders/?status=waiting",
    "/work-orders/?status=done",
    "/work-orders/?ordering=-id",
    "/work-orders/?ordering=-cost",
    "/work-orders/?ordering=crew",
    "/work-orders/?ordering=-crew",
    "/work-orders/?page=300",
]


def slow_times_ms(path: str, visitors: list[Visitor]) -> list[float]:
    """The 95th percentile for each. They take turns, so that other load disturbs them alike."""
    rounds = [[milliseconds(partial(one.read, path)) for one in visitors] for _ in range(WARM_UP + ROUNDS)]
    return [percentile(timings, 95) for timings in zip(*rounds[WARM_UP:], strict=True)]


def main() -> None:
    for database, site in WAYS_TO_RUN.items():
        with site() as usual, site() as large:
            with ThreadPoolExecutor() as pool:
                list(pool.map(fill, [usual, large], [1, 10]))
            visitors = [Visitor(usual), Visitor(large)]
            for path in PAGES:
                usual_ms, large_ms = slow_times_ms(path, visitors)
                name = f"{database} {path}: {usual_ms:.0f} and {large_ms:.0f} ms, times as long"
                report(name, large_ms / usual_ms, at_most=2)
            report(f"{database}, ten times the records: web process, MB", web_peak_mb(large), at_most=300)


if __name__ == "__main__":
    main()
