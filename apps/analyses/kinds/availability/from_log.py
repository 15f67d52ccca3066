"""`availability-log`: from the system's log of stops."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Gathered, Suggestion
from apps.analyses.confidence import USUAL_CONFIDENCE, confidence_field
from apps.analyses.forms import AnalysisForm
from apps.analyses.kinds.availability import log_records, tables
from apps.analyses.kinds.availability.base import AvailabilityAnalysis
from apps.analyses.kinds.availability.log_records import LogSelection
from apps.analyses.models import Run
from apps.core import display
from apps.core.links import CodeField
from apps.core.tables import Table
from apps.core.typed.fields import DateField, WholeNumberField
from apps.operations.models import Stop
from apps.register.models import Element, ElementType, Schedule, System
from melior.availability import AvailabilityLogInput, AvailabilityLogResult
from melior.messages import say


class LogForm(AnalysisForm):
    treat_as = forms.ChoiceField(
        label=gettext_lazy("Count the elements as"),
        required=False,
        choices=[
            ("network", gettext_lazy("One network")),
            ("fleet", gettext_lazy("A fleet of independent units")),
        ],
        help_text=gettext_lazy(
            "In a network, any stop stops the whole. In a fleet, one well down does not stop the others."
        ),
    )
    element_type = forms.ChoiceField(
        label=gettext_lazy("Type of element"),
        required=False,
        choices=[("", gettext_lazy("All")), *ElementType.choices],
    )
    element = forms.CharField(
        label=gettext_lazy("One element only"),
        required=False,
        help_text=gettext_lazy("Its code. Leave it empty for the whole system."),
    )
    start = DateField(label=gettext_lazy("First day"))
    interval_days = WholeNumberField(
        label=gettext_lazy("Days in an interval"),
        required=False,
        help_text=gettext_lazy("Leave it empty for calendar months."),
    )
    interval_count = WholeNumberField(
        label=gettext_lazy("Number of intervals"),
        required=False,
        help_text=gettext_lazy("Leave it empty to go on to the end of the log."),
    )
    confidence = confidence_field()

    groups = {
        gettext_lazy("Elements"): ["treat_as", "element_type", "element"],
        gettext_lazy("Period"): ["start", "interval_days", "interval_count", "confidence"],
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["element"].widget = CodeField(self.system.elements.all(), system=self.system).widget


class AvailabilityFromLog(AvailabilityAnalysis[AvailabilityLogInput, AvailabilityLogResult]):
    kind = "availability-log"
    title = gettext_lazy("Availability from the log")
    question = gettext_lazy("How available were the network or the wells, and what stopped them most?")
    form = LogForm
    selection = LogSelection
    reads = (Stop, Element, Schedule)

    def suggest(self, system: System, selection: LogSelection) -> dict[str, Suggestion]:
        start = log_records.usual_start(system).isoformat()
        return {
            "treat_as": Suggestion(log_records.usual_treatment(system), say("As suits its elements."), True),
            "start": Suggestion(start, say("Where the log begins, or three years before its end."), True),
            "confidence": USUAL_CONFIDENCE,
        }

    def gather(self, system: System, selection: LogSelection, given: Mapping[str, Any]) -> Gathered:
        return log_records.gather(system, selection, given)

    def details(self, run: Run, result: AvailabilityLogResult) -> list[Table]:
        return [tables.groups(result), tables.causes(result), tables.worst_elements(run, result)]

    def scope(self, result: AvailabilityLogResult) -> str:
        values = {
            "first": display.plain(result.intervals[0].start),
            "last": display.plain(result.last_day),
            "count": display.number(result.fleet_size),
        }
        if result.fleet_size is None:
            return _("From %(first)s to %(last)s, as one unit: any stop stops the whole.") % values
        text = _(
            "From %(first)s to %(last)s, as a fleet: each element is counted alone, "
            "and the hours are added up. Elements: %(count)s."
        )
        return text % values

    def assumptions(self, result: AvailabilityLogResult) -> list[str]:
        return [
            *super().assumptions(result),
            _("Only scheduled hours count, and a stop with no end is taken to be still going on."),
            _("An hour counts once. Repair comes before maintenance, and maintenance before an outage."),
        ]
