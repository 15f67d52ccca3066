"""A slope with a few erosion-control structures. All of it is made up, since Agaev gives no figures."""

from datetime import datetime, time
from random import Random
from typing import Any, NamedTuple

from django.utils import timezone
from django.utils.translation import gettext_noop

from apps.accounts.models import District
from apps.analyses.kinds.years import shifted
from apps.analyses.runs import run_now
from apps.core.bulk import create_all
from apps.operations.models import Inspection, Measurement
from apps.register.models import Element, ElementType, System, SystemType, WatchedParameter

_SOURCE = gettext_noop("These structures, their readings and their loads are all made up.")


class _Drift(NamedTuple):
    name: str
    unit: str
    initial: float
    limit: float
    coefficients: tuple[float, ...]


_STRUCTURES = [
    ("CD-1", "Upper check dam", "check_dam", 8.4, [
        _Drift("Crest settlement", "m", 0, 0.3, (0.02, 0.0011)),
        _Drift("Silted volume", "%", 0, 80, (5.2,)),
    ]),
    ("CD-2", "Lower check dam", "check_dam", 5.3, [
        _Drift("Crest settlement", "m", 0, 0.3, (0.03, -0.0025)),
        _Drift("Silted volume", "%", 0, 80, (6.5,)),
    ]),
    ("B-1", "Bank above the gully", "retaining_bank", 7.2, [_Drift("Height", "m", 1.2, 0.8, (-0.06,))]),
    ("T-1", "Orchard terrace", "terrace", 12.5, [_Drift("Width of the bench", "m", 4, 3, (-0.035,))]),
    ("CH-1", "Gully chute", "chute", 6.5, []),
    ("SP-1", "Pond spillway", "cantilever_spillway", 9.1, []),
    ("RS-1", "Spreader by the road", "runoff_spreader", 3.6, []),
]  # fmt: skip

_RATES = {0: 0.021, 0.5: 0.034, 1: 0.058, 1.5: 0.089, 2: 0.135, 3: 0.251}
_RUNS: dict[str, dict[str, Any]] = {
    "drift": {"element": "CD-1", "acceleration": 4},
    "load-rate": {
        "element": "B-1",
        "observations": [{"load": load, "rate_per_year": rate} for load, rate in _RATES.items()],
        "at": [0.8, 2.5],
    },
    "wear": {
        "element": "CH-1",
        "limit": 0.5,
        "rate": {"mean": 0.025, "variance": 1.6e-5},
        "loads": [
            {
                "name": "Runoff",
                "deviation": {"mean": 0.4, "variance": 0.09},
                "sensitivity": {"mean": 0.01, "variance": 4e-6},
                "covariance": 3e-6,
            }
        ],
    },
    "strength": {
        "element": "SP-1",
        "years": [5, 10, 20, 30],
        "factors": [
            {
                "name": "Flood",
                "strength": {"mean": 100, "sd": 10},
                "load": {"mean": 50, "sd": 12},
                "loss": {"initial": 2, "growth_per_year": 0.12},
            },
            {
                "name": "Ice",
                "strength": {"mean": 60, "sd": 5},
                "load": {"mean": 35, "sd": 7},
                "loss": {"initial": 1, "growth_per_year": 0.08},
            },
        ],
    },
}


def add_slope(district: District) -> None:
    system = System.objects.create(
        district=district, code="slope", name="Gullied slope", type=SystemType.EROSION_CONTROL, source=_SOURCE
    )
    draw = Random(12)
    for code, name, structure, age_years, drifts in _STRUCTURES:
        element = Element.objects.create(
            system=system,
            code=code,
            name=name,
            type=ElementType.EROSION_STRUCTURE,
            structure=structure,
            commissioned=shifted(timezone.localdate(), -age_years),
        )
        if drifts:
            _add_readings(element, age_years, drifts, draw)
    for kind, given in _RUNS.items():
        run_now(kind, given, system=system)


def _add_readings(element: Element, age_years: float, drifts: list[_Drift], draw: Random) -> None:
    """An inspection at each birthday, with readings a little off the true drift."""
    ages, zone = range(1, int(age_years) + 1), timezone.get_current_timezone()
    days = [shifted(timezone.localdate(), age - age_years) for age in ages]
    inspections = create_all(
        [Inspection(element=element, date=datetime.combine(d, time(10), zone)) for d in days]
    )
    for name, unit, initial, limit, coefficients in drifts:
        parameter = WatchedParameter.objects.create(
            element=element, name=name, unit=unit, initial=initial, limit=limit, degree=len(coefficients)
        )
        readings = []
        for age, inspection in zip(ages, inspections, strict=True):
            change = sum(c * age**power for power, c in enumerate(coefficients, start=1))
            value = float(f"{initial + change + draw.gauss(0, 0.012 * abs(limit - initial)):.3g}")
            readings.append(Measurement(inspection=inspection, parameter=parameter, value=value))
        create_all(readings)
