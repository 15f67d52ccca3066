"""Whom to send: the nearest free crew of the job's trade."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import timedelta

import numpy as np
from django.utils import timezone

from apps.accounts.models import District
from apps.operations.models import WorkOrder, WorkStatus
from apps.operations.shifts import shift_began
from apps.register.models import Crew
from melior.wells.geometry import Projection

_Degrees = tuple[float | None, float | None]


@dataclass(frozen=True)
class Candidate:
    crew: Crew
    jobs: int
    """Assigned to it and not yet closed. A crew with none is free."""
    on_shift: bool
    distance_km: float | None
    """In a straight line. Unknown if either place has no coordinates."""


class Roster:
    """A district's crews as they stand now, read in three queries.

    A crew is where it last finished a job in this shift, and otherwise at its centre.
    """

    def __init__(self, district: District) -> None:
        now, orders = timezone.now(), WorkOrder.objects.of(district).order_by()
        self._crews = list(Crew.objects.of(district).filter(retired=None).select_related("centre"))
        self._jobs = Counter(orders.filter(status=WorkStatus.ASSIGNED).values_list("crew", flat=True))
        self._shift_began = {crew.pk: shift_began(crew, now) for crew in self._crews}
        self._places: dict[int, _Degrees] = {
            crew.pk: (crew.centre.latitude, crew.centre.longitude) for crew in self._crews
        }
        done = orders.filter(
            status=WorkStatus.DONE, finished__gte=now - timedelta(days=1), element__latitude__isnull=False
        )
        sites = done.values_list("crew", "finished", "element__latitude", "element__longitude")
        for crew_id, finished, latitude, longitude in sites.order_by("finished"):
            if (began := self._shift_began.get(crew_id)) and finished >= began:
                self._places[crew_id] = latitude, longitude
        self._free = defaultdict(list)
        for crew in self._crews:
            if not self._jobs[crew.pk]:
                self._free[crew.trade].append(crew)

    def suggestion(self, order: WorkOrder) -> Candidate | None:
        """There is none if no crew of the trade is free."""
        return next(iter(self._best_first(self._free[order.trade], order, most=1)), None)

    def candidates(self, order: WorkOrder) -> list[Candidate]:
        """Every crew, the best first."""
        return self._best_first(self._crews, order, most=len(self._crews))

    def _best_first(self, crews: list[Crew], order: WorkOrder, *, most: int) -> list[Candidate]:
        def drawbacks(pair: tuple[Crew, float]) -> tuple[float, ...]:
            crew, distance_km = pair
            off_shift = self._shift_began[crew.pk] is None
            of_another_system = crew.system_id != order.system_id
            return crew.trade != order.trade, self._jobs[crew.pk], off_shift, distance_km, of_another_system

        best = sorted(zip(crews, self._distances_km(crews, order), strict=True), key=drawbacks)[:most]
        return [
            Candidate(
                crew, self._jobs[crew.pk], bool(self._shift_began[crew.pk]), km if km < math.inf else None
            )
            for crew, km in best
        ]

    def _distances_km(self, crews: list[Crew], order: WorkOrder) -> list[float]:
        """Infinite where unknown, which sorts last."""
        if not crews or order.element.latitude is None:
            return [math.inf] * len(crews)
        around_job = Projection.around(np.array([[order.element.latitude, order.element.longitude]]))
        places = np.array([self._places[crew.pk] for crew in crews], dtype=float)
        return np.nan_to_num(np.hypot(*around_job.to_km(places).T), nan=math.inf).tolist()
