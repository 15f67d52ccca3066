"""What the five kinds share on the web."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.analyses.analysis import Analysis, InputT, ResultT, Topic
from apps.analyses.kinds.pumps.sample import SOURCE
from apps.analyses.models import Run
from apps.analyses.report import Figure
from apps.core import display
from apps.operations.models import Stop
from apps.register.models import Assignment, Crew, Element, Schedule, ServiceCentre, Trade
from melior.wells.crew_study import CrewOption
from melior.wells.zone_plan import Arrangement


class WellsAnalysis(Analysis[InputT, ResultT]):
    topic = Topic.WELLS
    source = SOURCE
    reads = (Element, Stop, Schedule, ServiceCentre, Crew, Assignment)


def rounded(value: float, figures: int = 3) -> float:
    return float(f"{value:.{figures}g}")


def money(run: Run, amount: float | None) -> str:
    """To four figures at most, since methods of this kind give no more."""
    whole_digits = len(str(int(abs(amount or 0))))
    return display.money(amount, run.district.currency, 2 if whole_digits == 1 else min(4 - whole_digits, 0))


def trade_of(run: Run) -> Trade | None:
    """None for a run that was not made from the records."""
    return Trade(run.facts["trade"]) if "trade" in run.facts else None


def trade_scope(run: Run) -> str:
    trade = trade_of(run)
    return _("Trade: %(trade)s.") % {"trade": trade.label} if trade else ""


def simulation_assumptions(run: Run) -> list[str]:
    found = _("A failure is found at the next round.")
    shifts = _("A crew starts and ends each shift at its centre, and keeps a job until it is finished.")
    round_the_clock = run.input["shift"] == {"hours": 24, "days_per_week": 7}
    return [
        _("The wells should run all the time, as at the peak of the season."),
        _("A repair makes a unit as good as new."),
        found if run.input["inspection_period_h"] else _("A failure is known at once."),
        _("The crew that has been free longest takes the next job, and drives from where it is."),
        _("Crews are on duty round the clock.") if round_the_clock else shifts,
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
