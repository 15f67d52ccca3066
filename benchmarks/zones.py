"""The zone search on the Syrdarya layout and on ten times its wells, and a sweep for the nomograms."""

import numpy as np

from benchmarks.measure import report, seconds
from benchmarks.simulator import simpy_failures_per_s
from melior.wells import ServiceZonesInput, ServiceZonesResult, ZoneSizeInput, service_zones, zone_size
from melior.wells.syrdarya import PUMP_TERMS, ZONES, wells_km


def region(copies: int) -> ServiceZonesInput:
    """Copies of the layout side by side, with the published centres in each as today's arrangement."""
    sites, centres = [], []
    for copy in range(copies):
        corner_km = 75 * np.array(divmod(copy, 3))
        for number, zone in enumerate(ZONES):
            code, (x_km, y_km) = f"{copy}-{number}", (corner_km + zone.middle_km).tolist()
            own = [
                {"code": f"{code}-{well}", "x_km": x, "y_km": y}
                for well, (x, y) in enumerate((corner_km + wells_km(zone)).tolist())
            ]
            codes = [site["code"] for site in own]
            centres.append({"code": code, "x_km": x_km, "y_km": y_km, "crews": zone.crews, "sites": codes})
            sites += own
    return ServiceZonesInput(**PUMP_TERMS, sites=sites, current_centres=centres)


def search_s(copies: int, repeats: int) -> float:
    case = region(copies)
    plans: list[ServiceZonesResult] = []
    taken_s = seconds(lambda: plans.append(service_zones(case)), repeats=repeats)
    plan, wells = plans[0], len(case.sites)
    report(f"{wells} wells: seconds", taken_s)
    report(f"{wells} wells: zones tried", plan.zones_tried)
    share = plan.annual_cost / (plan.current_annual_cost or 1)
    report(
        f"{wells} wells: cost of {len(plan.centres)} centres over that of the published ones",
        share,
        at_most=1,
    )
    return taken_s


def main() -> None:
    usual_s = search_s(1, repeats=3)
    report(
        "831 wells, over SimPy's time for a million failures",
        usual_s * simpy_failures_per_s() / 1e6,
        at_most=1,
    )
    report("Ten times the wells, times as long", search_s(10, repeats=1) / usual_s, at_most=20)
    sweep = ZoneSizeInput(**PUMP_TERMS, density_per_km2=0.36)
    report("zone-size with both nomograms, seconds", seconds(lambda: zone_size(sweep), repeats=2))


if __name__ == "__main__":
    main()
