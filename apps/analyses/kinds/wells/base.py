"""What the five kinds share on the web."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from apps.analyses.analysis import Analysis, InputT, ResultT, Topic
from apps.analyses.models import Run
from apps.analyses.report import Figure
from apps.core import display
from apps.operations.models import Stop
from apps.register.models import Assignment, Crew, Element, Schedule, ServiceCentre, Trade
from melior.wells import Arrangement, CrewOption


class WellsAnalysis(Analysis[InputT, ResultT]):
    topic = Topic.WELLS
    source = gettext_lazy(
        "Kh. I. Yakubov, V. G. Nasonov and V. T. Nasyrov, recommendations on servicing the equipment of "
        "vertical drainage systems (SANIIRI, Tashkent, 1985)."
    )
    reads = (Element, Stop, Schedule, ServiceCentre, Crew, Assignment)


def money(run: Run, amount: float | None) -> str:
    """To three or four figures, since a simulation or a formula of this kind gives no more."""
    digits = 0 if not amount else min(4 - len(str(int(abs(amount)))), 0) if abs(amount) >= 10 else 2
    return display.money(amount, run.district.currency, digits)


def trade_of(run: Run) -> Trade | None:
    """None for a run that was not made from the records."""
    return Trade(run.facts["trade"]) if "trade" in run.facts else None


def simulation_assumptions(run: Run) -> list[str]:
    trade = trade_of(run)
    return [
        *([_("Trade: %(trade)s.") % {"trade": trade.label}] if trade else []),
        _(
            "The wells should run all the time, as at the peak of the season. "
            "A repair makes a unit as good as new."
        ),
        _("A failure is found at the next round. The crew free longest takes the next request."),
        _(
            "A crew starts and ends each shift at its centre, and keeps an unfinished job until its next shift."
        ),
        _("Bounds hold 9 times in 10. They show the error of the simulation, not of the values put in."),
    ]


def headline(
    run: Run, proposed: CrewOption | Arrangement, today: CrewOption | Arrangement | None
) -> list[Figure]:
    """The proposal's figures, each with today's beneath it."""
    labels = [_("Crews"), _("Idle wells"), _("Availability"), _("Cost a year")]
    notes = [_("Today: %(value)s") % {"value": value} for value in _values(run, today)] if today else [""] * 4
    return list(map(Figure, labels, _values(run, proposed), notes))


def _values(run: Run, case: CrewOption | Arrangement) -> list[str]:
    idle_wells, availability = display.number(case.idle_wells, 1), display.percent(case.availability, 2)
    return [str(case.crews), idle_wells, availability, money(run, case.annual_cost)]


def counted_crews(count: int) -> str:
    """For a sentence that counts two things, since `ngettext` can agree with only one."""
    return ngettext("%(count)s crew", "%(count)s crews", count) % {"count": count}
