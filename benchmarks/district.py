"""A made-up district with ten years of records, for the benchmarks of pages.

    python -m benchmarks.district SCALE USERS

adds it to the installation that the environment names. Scale 1 has 5,000 elements, 100,000 stops, 50,000
inspections and 20,000 work orders. Every kind of record grows with the scale, the open ones too.
"""

import os
import sys
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from itertools import islice
from random import Random
from typing import Any
from uuid import uuid4

import django

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "meliorweb.settings"
    django.setup()

from django.contrib.auth.hashers import make_password
from django.db import connection, transaction
from django.db.models import F
from django.utils import timezone

from apps.accounts.access import local_time
from apps.accounts.models import District, Member, Role, User
from apps.analyses.runs import run_now
from apps.core.commands import migrate
from apps.core.models import Record
from apps.core.text import fold, natural_order
from apps.dashboard.demo.azov import add_azov
from apps.dashboard.demo.slope import add_slope
from apps.dashboard.demo.turya import add_turya
from apps.exchange.saving import bulk
from apps.operations.models import Inspection, Stop, WorkOrder
from apps.register.models import Crew, Element, Installation, Pump, PumpType, ServiceCentre, System, Trade
from benchmarks.visitors import PASSWORD

ELEMENTS, STOPS, INSPECTIONS, ORDERS, CREWS, SYSTEMS = 5000, 100_000, 50_000, 20_000, 20, 5

_YEARS = timedelta(days=3650)
_TYPES = ["well"] * 10 + ["canal"] * 20 + ["drain"] * 10 + ["gate"] * 5 + ["culvert"] * 4
_TYPES += ["erosion structure"]
_PARTS = ("насос", "станция управления", "кабель", "затвор", "")
_CAUSES = ("Износ подшипника", "Отключение фидера", "Не запускается", "Пескование", "Заиление", "")
_OVERHAUL = {"planned_cost": 210, "planned_downtime_h": 3, "failure_cost": 850, "failure_downtime_h": 50}
_OVERHAUL |= {"well_annual_cost": 13_000}

Row = dict[str, Any]


class Filler:
    """Writes rows by plain SQL, without their checks and their history, which no list reads."""

    def __init__(self, district: District, scale: int) -> None:
        self.district, self.scale, self.chance, self.now = district, scale, Random(scale), timezone.now()
        self.systems = [
            System.objects.create(district=district, code=f"S{number}") for number in range(SYSTEMS)
        ]

    def fill(self) -> None:
        self._insert(Element, self._elements())
        own = Element.objects.filter(system__in=self.systems).order_by("pk")
        self.places = list(own.values("system_id", element_id=F("pk")))
        self._add_crews()
        self._add_pumps(list(own.filter(type="well").values_list("pk", "system")))
        self._insert(Stop, self._stops())
        self._insert(Inspection, self._inspections())
        self._insert(WorkOrder, self._orders())

    def _insert(self, model: type[Record], rows: Iterable[Row]) -> None:
        blank = model(district=self.district)
        usual = {field.attname: getattr(blank, field.attname) for field in model._meta.concrete_fields}
        values = (tuple((usual | row).values()) for row in rows)
        while batch := list(islice(values, 50_000)):
            bulk.insert(model, batch)

    def _place(self) -> Row:
        return {"latitude": self.chance.uniform(40, 41), "longitude": self.chance.uniform(68, 69)}

    def _elements(self) -> Iterator[Row]:
        today = self.now.date()
        for number in range(ELEMENTS * self.scale):
            code, name, kind = f"E-{number}", f"Участок {number // 10}", _TYPES[number % len(_TYPES)]
            yield self._place() | {
                "system_id": self.systems[number // len(_TYPES) % SYSTEMS].pk,
                "code": code,
                "name": name,
                "type": kind,
                "structure": "check_dam" if kind == "erosion structure" else "",
                "reliability": self.chance.randint(50, 100) / 100,
                "commissioned": today - _YEARS * self.chance.uniform(1, 3),
                "inspection_due": today + timedelta(self.chance.randint(-10, 180)),
                "search_text": fold(f"{code} {name}"),
                "code_order": natural_order(code),
            }

    def _add_crews(self) -> None:
        for number in range(CREWS * self.scale):
            own = {"system": self.systems[number % SYSTEMS], "code": f"C-{number}"}
            centre = ServiceCentre.objects.create(**own, **self._place())
            Crew.objects.create(**own, centre=centre, trade=Trade.values[number % len(Trade)])

    def _add_pumps(self, wells: list[tuple[int, int]]) -> None:
        """Each well has a pump that failed, and one in service."""
        pump_type = PumpType.objects.create(district=self.district, name="ЭЦВ-10")
        self._insert(Pump, ({"serial": f"P-{well}", "pump_type_id": pump_type.pk} for well, _ in wells))
        pumps = Pump.objects.filter(pump_type=pump_type).order_by("pk").values_list("pk", flat=True)
        spells = []
        for pump, (well, system) in zip(pumps, wells, strict=True):
            own = {"pump_id": pump, "well_id": well, "system_id": system}
            spells.append(own | {"running_h": self.chance.weibullvariate(6000, 3), "failed": True})
            spells.append(own | {"installed": self.now.date() - timedelta(self.chance.randint(1, 200))})
        self._insert(Installation, spells)

    def _log(self, count: int, open_count: int = 0) -> Iterator[tuple[Row, datetime, bool]]:
        """An element, a moment and whether the entry is still open, in order of time."""
        count, open_count = count * self.scale, open_count * self.scale
        for left in range(count, 0, -1):
            moment = self.now - timedelta(days=2) - _YEARS * (left / count)
            yield self.chance.choice(self.places), moment, left <= open_count

    def _text(self) -> str:
        """One in four is like no other."""
        detail = f", акт {self.chance.randrange(10**6)}" if self.chance.random() < 0.25 else ""
        return self.chance.choice(_CAUSES) + detail

    def _stops(self) -> Iterator[Row]:
        for place, start, is_open in self._log(STOPS, 50):
            part, cause = self.chance.choice(_PARTS), self._text()
            yield place | {
                "kind": self.chance.choice(["repair", "maintenance", "outage"]),
                "start": start,
                "end": None if is_open else start + timedelta(hours=self.chance.uniform(1, 48)),
                "part": part,
                "cause": cause,
                "search_text": fold(f"{part} {cause}"),
            }

    def _inspections(self) -> Iterator[Row]:
        for place, date, _ in self._log(INSPECTIONS):
            note, condition = self._text(), self.chance.randint(30, 100) / 100
            yield place | {
                "uuid": uuid4(),
                "date": date,
                "state": "stopped" if self.chance.random() < 0.05 else "working",
                "reliability": condition,
                "condition": condition,
                "note": note,
                "search_text": fold(note),
            }

    def _orders(self) -> Iterator[Row]:
        crews = list(Crew.objects.filter(system__in=self.systems).values_list("pk", flat=True))
        for place, opened, is_open in self._log(ORDERS, 80):
            note = self._text()
            status = self.chance.choice(["waiting"] * 3 + ["assigned"]) if is_open else "done"
            yield place | {
                "kind": self.chance.choice(["fault", "fault", "repair"]),
                "trade": self.chance.choice(Trade.values),
                "status": status,
                "crew_id": None if status == "waiting" else self.chance.choice(crews),
                "opened": opened,
                "finished": None if is_open else opened + timedelta(days=2),
                "cost": None if is_open else self.chance.randrange(100, 10_000),
                "rank": opened.toordinal(),
                "note": note,
                "search_text": fold(note),
            }


def add_district(scale: int, users: int) -> None:
    """With the runs that give the overview its cards, and the engineers `user-0`, `user-1` and so on."""
    with bulk.roomy_cache(), transaction.atomic():
        district = District.objects.create(code="region", name="Made up", timezone="Asia/Tashkent")
        password = make_password(PASSWORD)
        for number in range(users):
            user = User.objects.create(username=f"user-{number}", password=password)
            Member.objects.create(district=district, user=user, role=Role.ENGINEER)
        filler = Filler(district, scale)
        filler.fill()
    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")  # as the server would have done over the years
    with local_time(district):
        for add in (add_turya, add_azov, add_slope):
            add(district)
        for system in filler.systems:
            run_now("overhaul", _OVERHAUL, system=system)


if __name__ == "__main__":
    migrate()
    add_district(*map(int, sys.argv[1:]))
