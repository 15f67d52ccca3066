"""The budget, the engineer's rulings, and how far to doubt the conditions."""

from typing import Any

from django import forms
from django.db.models import Sum
from django.utils.translation import gettext_lazy as _

from apps.analyses.forms import AnalysisForm
from apps.analyses.kinds.repairs.records import faulty_elements
from apps.core import display
from apps.core.links import CodesField
from apps.core.typed.fields import NumberField, ShareField, WholeNumberField
from apps.register.models import Element

_MOST_TICK_BOXES = 40
_RULINGS = ("required", "excluded")


class RepairBudgetForm(AnalysisForm):
    budget = NumberField(label=_("Budget"))
    target_reliability = ShareField(
        label=_("Reliability to aim for"),
        required=False,
        help_text=_("From 0 to 1. If given, the result also tells the least budget that reaches it."),
    )
    required = forms.Field(
        label=_("Required repairs"), required=False, help_text=_("They are made whatever they gain.")
    )
    excluded = forms.Field(
        label=_("Excluded repairs"), required=False, help_text=_("They are left out, and need no cost.")
    )
    sensitivity__spread = ShareField(
        label=_("A condition may be off by"),
        required=False,
        help_text=_("With 0.1, an element judged 0.6 may be anywhere from 0.5 to 0.7."),
    )
    sensitivity__draws = WholeNumberField(
        label=_("Number of trials"),
        required=False,
        help_text=_("Each trial varies the conditions at random and chooses the repairs again."),
    )
    sensitivity__seed = WholeNumberField(
        label=_("Seed"), required=False, help_text=_("The same number gives the same trials.")
    )
    time_limit_s = NumberField(
        label=_("Time limit, s"),
        required=False,
        help_text=_("When it runs out, the best set found so far is given."),
    )

    groups = {
        _("Repairs that you have already decided on"): _RULINGS,
        _("How sure is it?"): [
            "sensitivity__spread",
            "sensitivity__draws",
            "sensitivity__seed",
            "time_limit_s",
        ],
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        faulty = faulty_elements(self.system)
        few = list(faulty[: _MOST_TICK_BOXES + 1])
        for name in _RULINGS:
            like: dict[str, Any] = {
                "label": self.fields[name].label,
                "help_text": self.fields[name].help_text,
            }
            if len(few) > _MOST_TICK_BOXES:
                self.fields[name] = CodesField(
                    self.system.elements.filter(retired=None), required=False, **like
                )
            elif few:
                self.fields[name] = forms.MultipleChoiceField(
                    choices=[(element.code, self._with_cost(element)) for element in few],
                    widget=forms.CheckboxSelectMultiple,
                    required=False,
                    **like,
                )
            else:
                del self.fields[name]
        if total := faulty.aggregate(total=Sum("repair_cost"))["total"]:
            self.fields["budget"].help_text = _("All the repairs that have a cost come to %(total)s.") % {
                "total": display.money(total, self.system.district.currency)
            }

    def _with_cost(self, element: Element) -> str:
        if element.repair_cost is None:
            return str(element)
        return f"{element} ({display.money(element.repair_cost, self.system.district.currency)})"

    def clean(self) -> dict[str, Any]:
        entered = self.cleaned_data
        codes = {name: [getattr(e, "code", e) for e in entered[name]] for name in _RULINGS if name in entered}
        return entered | codes
