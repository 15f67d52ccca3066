"""When each structure is due, and why: the earliest of its forecasts, or failing those its service life."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import District
from apps.analyses.kinds.structures.watch import Watch, outlook, watches
from apps.analyses.kinds.years import date_due, shifted, years_between
from apps.analyses.models import Run
from apps.register.models import Element, ElementType, WatchedParameter
from melior.structure_types import CATALOGUE

SOON_YEARS = 2
_LIFE_KINDS = ("wear", "strength")


@dataclass(frozen=True)
class Standing:
    element: Element
    due: date | None
    cause: str
    """What sets the date, or why there is none."""
    has_forecast: bool = False

    @property
    def years_left(self) -> float | None:
        return years_between(timezone.localdate(), self.due) if self.due else None

    @property
    def is_overdue(self) -> bool:
        return self.due is not None and self.due <= timezone.localdate()

    @property
    def is_due_soon(self) -> bool:
        return self.due is not None and self.due <= _last_day_of_soon()


def structures(district: District) -> QuerySet[Element]:
    """Those in service, and any other element that has a watched parameter."""
    typed = Element.objects.of(district).filter(type=ElementType.EROSION_STRUCTURE).order_by().values("pk")
    watched = WatchedParameter.objects.of(district).order_by().values("element")
    return Element.objects.filter(pk__in=typed.union(watched), retired=None, system__retired=None)


def ranked(elements: QuerySet[Element]) -> list[Standing]:
    """The least life left first, and those with no date last."""
    watched = watches(WatchedParameter.objects.filter(element__in=elements))
    runs = Run.objects.filter(element__in=elements).done(*_LIFE_KINDS).latest_of_each("element", "kind")
    lives: dict[int | None, dict[str, float | None]] = defaultdict(dict)
    for element, kind, summary in runs.values_list("element", "kind", "summary"):
        lives[element][kind] = summary.get("life_years")
    standings = [_standing(e, watched[e.pk], lives[e.pk]) for e in elements]
    return sorted(standings, key=lambda standing: standing.due or date.max)


def due_soon(district: District, most: int) -> tuple[int, list[Standing]] | None:
    """How many are due soon, and the first `most` of them. `None` if none has a date or a forecast."""
    studied = {
        *WatchedParameter.objects.of(district).values_list("element", flat=True),
        *Run.objects.of(district).done(*_LIFE_KINDS).values_list("element", flat=True),
    }
    known = list(structures(district).values_list("pk", "structure", "commissioned"))
    # Most have only their service life. Those are counted, and just the first few are loaded.
    ends = {pk: end for pk, kind, built in known if pk not in studied and (end := _service_end(kind, built))}
    first = sorted(ends, key=ends.__getitem__)[:most]
    loaded = {*first, *(pk for pk, _kind, _built in known if pk in studied)}
    standings = ranked(Element.objects.filter(pk__in=loaded))
    if not any(standing.due or standing.has_forecast for standing in standings):
        return None
    soon = [standing for standing in standings if standing.is_due_soon]
    last_day = _last_day_of_soon()
    count = len(soon) + sum(end <= last_day for pk, end in ends.items() if pk not in loaded)
    return count, soon[:most]


def _standing(element: Element, watched: Sequence[Watch], lives: dict[str, float | None]) -> Standing:
    built = element.commissioned
    ends = [(found[1], watch.name) for watch in watched if (found := outlook(watch))[0]]
    if built and lives:
        causes = {"wear": _("Wear"), "strength": _("Loss of strength")}
        ends += [(date_due(built, years), causes[kind]) for kind, years in lives.items()]
    if ends:
        due, cause = min(ends, key=lambda end: end[0] or date.max)
        return Standing(element, due, cause if due else _("No limit in sight"), has_forecast=True)
    due = _service_end(element.structure, built)
    return Standing(element, due, _("End of the service life") if due else _("No forecast yet"))


def _service_end(structure: str, built: date | None) -> date | None:
    entry = CATALOGUE.get(structure)
    return date_due(built, entry.most_life_years) if entry else None


def _last_day_of_soon() -> date:
    return shifted(timezone.localdate(), SOON_YEARS)
