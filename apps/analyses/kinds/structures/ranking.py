"""When each structure is due, and why: the earliest of its forecasts, or failing those its service life."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import District
from apps.analyses.kinds.structures.watch import Watch, outlook, watches
from apps.analyses.kinds.years import DAYS_IN_A_YEAR, date_due, years_between
from apps.analyses.models import Run
from apps.register.models import Element, ElementType, WatchedParameter
from melior.structure_types import CATALOGUE

SOON_YEARS = 2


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
        return self.due is not None and self.due <= last_day_of_soon()


def structures(district: District) -> QuerySet[Element]:
    """Those in service, and any other element that has a watched parameter."""
    typed = Element.objects.of(district).filter(type=ElementType.EROSION_STRUCTURE).order_by().values("pk")
    watched = WatchedParameter.objects.of(district).order_by().values("element")
    return Element.objects.filter(pk__in=typed.union(watched), retired=None, system__retired=None)


def ranked(elements: QuerySet[Element]) -> list[Standing]:
    """The least life left first, and those with no date last."""
    watched = watches(WatchedParameter.objects.filter(element__in=elements))
    runs = Run.objects.filter(element__in=elements).done("wear", "strength").latest_of_each("element", "kind")
    lives: dict[int | None, dict[str, float | None]] = defaultdict(dict)
    for element, kind, summary in runs.values_list("element", "kind", "summary"):
        lives[element][kind] = summary.get("life_years")
    standings = [_standing(e, watched[e.pk], lives[e.pk]) for e in elements]
    return sorted(standings, key=lambda standing: standing.due or date.max)


def _standing(element: Element, watched: Sequence[Watch], lives: dict[str, float | None]) -> Standing:
    built = element.commissioned
    ends = [(found[1], watch.name) for watch in watched if (found := outlook(watch))[0]]
    if built and lives:
        causes = {"wear": _("Wear"), "strength": _("Loss of strength")}
        ends += [(date_due(built, years), causes[kind]) for kind, years in lives.items()]
    if ends:
        due, cause = min(ends, key=lambda end: end[0] or date.max)
        return Standing(element, due, cause if due else _("No limit in sight"), has_forecast=True)
    due = service_end(element.structure, built)
    return Standing(element, due, _("End of the service life") if due else _("No forecast yet"))


def service_end(structure: str, built: date | None) -> date | None:
    entry = CATALOGUE.get(structure)
    return date_due(built, entry.most_life_years) if entry else None


def last_day_of_soon() -> date:
    return timezone.localdate() + timedelta(days=int(SOON_YEARS * DAYS_IN_A_YEAR))
