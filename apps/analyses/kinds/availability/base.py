"""What the two kinds of availability share on their pages."""

from typing import Any, TypeVar

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Analysis, InputT, Topic
from apps.analyses.kinds.availability import charts, tables
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import display
from apps.core.tables import Table
from melior.availability import AvailabilityResult

ResultT = TypeVar("ResultT", bound=AvailabilityResult)

_TREND_INTERVALS = 24


class AvailabilityAnalysis(Analysis[InputT, ResultT]):
    topic = Topic.AVAILABILITY
    source = gettext_lazy(
        "V. M. Fedorov, on assessing the reliability of the water-carrying network of irrigation systems, "
        "Scientific Journal of KubSAU 65(01), 2011."
    )

    def details(self, run: Run, result: ResultT) -> list[Table]:
        """Tables that only this kind has."""
        return []

    def scope(self, result: ResultT) -> str:
        """What was counted, and over what time."""
        return ""

    def assumptions(self, result: ResultT) -> list[str]:
        return [
            _(
                "Availability is work divided by work plus repair. Planned maintenance and outages, "
                "such as power cuts, do not count against it."
            ),
            _("An interval with neither work nor repair is left out of the mean."),
            _("The bounds on the time between failures assume that failures come at a steady rate."),
        ]

    def report(self, run: Run, result: ResultT) -> Report:
        return Report(
            decision=_decision(result),
            scope=self.scope(result),
            figures=_figures(result),
            warnings=result.warnings,
            sections=[
                charts.availability_chart(result),
                charts.lost_hours_chart(result),
                *(table for table in self.details(run, result) if table.rows),
                tables.comparison(run, result),
            ],
            assumptions=self.assumptions(result),
        )

    def summary(self, run: Run, result: ResultT) -> dict[str, Any]:
        return {
            **result.model_dump(include=set(tables.COMPARED)),
            "trend": [interval.availability for interval in result.intervals[-_TREND_INTERVALS:]],
        }


def _decision(result: AvailabilityResult) -> str:
    if result.availability is None:
        return _("Nothing worked or was repaired in this period, so it has no availability.")
    if not result.repair_h:
        return _("Availability was 100%: no scheduled hour was lost to repairs.")
    busy = [interval for interval in result.intervals if interval.availability is not None]
    weakest = min(busy, key=lambda interval: interval.availability or 0)
    values = {
        "mean": display.percent(result.availability),
        "lowest": display.percent(weakest.availability),
        "number": weakest.number,
        "day": display.plain(weakest.start),
        "hours": display.number(result.repair_h, 0 if result.repair_h >= 10 else 1),
    }
    if len(busy) == 1:
        return _("Availability was %(mean)s, with %(hours)s h lost to repairs.") % values
    if weakest.start:
        text = _(
            "Availability averaged %(mean)s, and was lowest, at %(lowest)s, in the interval from %(day)s."
        )
    else:
        text = _("Availability averaged %(mean)s, and was lowest, at %(lowest)s, in interval %(number)s.")
    return text % values


def _figures(result: AvailabilityResult) -> list[Figure]:
    least, most = (display.number(bound, 0 if bound and bound >= 10 else 1) for bound in result.mtbf_bounds_h)
    bounds = _("likely from %(least)s to %(most)s") if result.failures else _("likely above %(least)s")
    pooled = _("%(share)s over all hours together") % {"share": display.percent(result.pooled_availability)}
    failures = _("failures: %(count)s") % {"count": display.number(result.failures)}
    return [
        Figure(_("Availability"), display.percent(result.availability), pooled),
        Figure(
            _("Time between failures, h"),
            display.number(result.mtbf_h, 1),
            bounds % {"least": least, "most": most},
        ),
        Figure(_("Time to repair, h"), display.number(result.mttr_h, 2), failures),
        Figure(_("Utilisation"), display.percent(result.utilisation), _("counts maintenance as lost too")),
    ]
