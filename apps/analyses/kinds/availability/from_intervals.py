"""`availability`: from the intervals that an office has already summed."""

from collections.abc import Mapping
from typing import Any, cast

from django import forms
from django.db.models import Q, QuerySet, Sum
from django.utils.translation import gettext_lazy as _

from apps.analyses.analysis import Gathered, Selection, Suggestion
from apps.analyses.confidence import USUAL_CONFIDENCE, confidence_field
from apps.analyses.forms import AnalysisForm
from apps.analyses.kinds.availability.base import AvailabilityAnalysis
from apps.core.text import natural_order
from apps.core.typed.fields import WholeNumberField
from apps.operations.models import Interval
from apps.register.models import System
from melior.availability import AvailabilityInput, AvailabilityResult
from melior.errors import refuse
from melior.messages import say
from melior.schema import Code

_COLUMNS = ("number", "start", "days", "hours_per_day", "repair_h", "maintenance_h", "outage_h")
# An idle interval needs no count.
_UNCOUNTED = Q(failures=None, hours_per_day__gt=0)


class SeriesSelection(Selection):
    series: Code | None = None


class IntervalsForm(AnalysisForm):
    series = forms.ChoiceField(label=_("Series"), required=False, widget=forms.Select({"data-reload": True}))
    failures = WholeNumberField(
        label=_("Failures"), required=False, help_text=_("The number in all the intervals together.")
    )
    confidence = confidence_field()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        names = (
            self.system.intervals.exclude(series="").order_by().values_list("series", flat=True).distinct()
        )
        choices = [(name, name) for name in sorted(names, key=natural_order)]
        cast(forms.ChoiceField, self.fields["series"]).choices = [("", _("All, one after another")), *choices]
        if not choices:
            del self.fields["series"]


class AvailabilityFromIntervals(AvailabilityAnalysis[AvailabilityInput, AvailabilityResult]):
    kind = "availability"
    title = _("Availability from intervals")
    question = _("How available was the network, by hours that are already summed for each interval?")
    form = IntervalsForm
    selection = SeriesSelection
    reads = (Interval,)

    def suggest(self, system: System, selection: SeriesSelection) -> dict[str, Suggestion]:
        totals = _intervals(system, selection).aggregate(total=Sum("failures"))
        if totals["total"] is None or _intervals(system, selection).filter(_UNCOUNTED).exists():
            return {"confidence": USUAL_CONFIDENCE}
        failures = Suggestion(totals["total"], say("The sum over the intervals."))
        return {"failures": failures, "confidence": USUAL_CONFIDENCE}

    def gather(self, system: System, selection: SeriesSelection, given: Mapping[str, Any]) -> Gathered:
        if "intervals" in given:
            return Gathered()
        rows: list[dict[str, Any]] = list(_intervals(system, selection).values("series", *_COLUMNS))
        if not rows and selection.series:
            refuse("series", "This system has no intervals in the series “{name}”.", name=selection.series)
        if not rows:
            refuse(
                "",
                "This system has no intervals. Import them, or work out availability from the log of stops.",
            )
        if given.get("failures") is None:
            refuse("failures", "The intervals do not all give their failures. Enter the total.")
        rows.sort(key=lambda row: (natural_order(row["series"]), row["series"], row["number"]))
        if len({row.pop("series") for row in rows}) == 1:
            return Gathered({"intervals": rows})
        note = say("The series are taken one after another, and their intervals are numbered anew.")
        return Gathered({"intervals": [{**row, "number": None} for row in rows]}, [note])


def _intervals(system: System, selection: SeriesSelection) -> QuerySet:
    return system.intervals.filter(series=selection.series) if selection.series else system.intervals.all()
