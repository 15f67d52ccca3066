from apps.core.forms import MergingForm, typed_formfield
from apps.plans.models import PlanLine, WorksPlan


class NewPlanForm(MergingForm):
    class Meta:
        model = WorksPlan
        fields = ["year", "budget", "note"]
        formfield_callback = typed_formfield


class PlanForm(NewPlanForm):
    """The year decides which works are due and which plan this one revises, so it stays."""

    class Meta(NewPlanForm.Meta):
        fields = ["budget", "note"]


class LineForm(MergingForm):
    class Meta:
        model = PlanLine
        fields = ["entered_cost", "left_out"]
        formfield_callback = typed_formfield
