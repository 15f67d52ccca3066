"""The confidence of bounds, as each form that has it asks for it."""

from django.utils.translation import gettext_lazy as _

from apps.analyses.analysis import Suggestion
from apps.core.typed.fields import ShareField
from melior.messages import say

USUAL_CONFIDENCE = Suggestion(0.9, say("The usual choice."), is_default=True)


def confidence_field() -> ShareField:
    return ShareField(
        label=_("Confidence"),
        required=False,
        help_text=_("The chance that the bounds hold the true value, from 0 to 1."),
    )
