from django import forms

from apps.core.forms import typed_formfield
from apps.plans.models import PlanLine, WorksPlan


class NewPlanForm(forms.ModelForm):
    class Meta:
        model = WorksPlan
        fields = ["year", "budget", "note"]
        formfield_callback = typed_formfield


class PlanForm(NewPlanForm):
    """The year decides which works are due and which plan this one revises, so it stays."""

    class Meta(NewPlanForm.Meta):
        fields = ["budget", "note"]


class LineForm(forms.ModelForm):
    class Meta:
        model = PlanLine
        fields = ["entered_cost", "left_out"]
        formfield_callback = typed_formfield
