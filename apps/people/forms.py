from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import District, Member, Role, User
from apps.core.forms import MergingForm

ROLE_HELP = _(
    "A viewer reads. An inspector also records stops and inspections. An engineer also edits the register, "
    "imports, runs analyses and dispatches. An administrator also manages members."
)


class NewMemberForm(forms.ModelForm):
    role = forms.ChoiceField(label=_("Role"), choices=Role.choices, help_text=ROLE_HELP)

    class Meta:
        model = User
        fields = ["username", "first_name", "last_name"]


class MemberForm(MergingForm):
    class Meta:
        model = Member
        fields = ["role", "active"]
        help_texts = {"role": ROLE_HELP}


class NameForm(forms.ModelForm):
    class Meta:
        model = User
        fields = ["first_name", "last_name"]


class DistrictForm(MergingForm):
    timezone = forms.ChoiceField(
        label=_("Time zone"),
        choices=lambda: [(name, name) for name in sorted(available_timezones())],
        help_text=_("Stored moments stay the same, and are shown in the new zone."),
    )

    class Meta:
        model = District
        fields = ["name", "timezone", "currency", "language"]


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What the token is for"), max_length=100)
