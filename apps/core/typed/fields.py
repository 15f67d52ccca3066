"""Form fields that read values by the same rules as imported files, and show them in the user's locale."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import formats, timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core.typed import dates, numbers
from apps.core.typed.text import AmbiguousError, UnreadableError, plain


@contextmanager
def _as_field_error(advice: str = "") -> Iterator[None]:
    try:
        yield
    except AmbiguousError as error:
        raise ValidationError(f"{error} {advice}", code="ambiguous") from None
    except UnreadableError as error:
        raise ValidationError(str(error), code="invalid") from None


def _is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, str) and plain(value) in ("", "-"))


class _TypedNumber(forms.IntegerField):
    """A text input, since a browser's number input drops a decimal comma or a space without a word."""

    widget = forms.TextInput

    def read(self, text: str) -> Any:
        comma_is_decimal = formats.get_format("DECIMAL_SEPARATOR") == ","
        return numbers.read_number(text, numbers.NO_THOUSANDS if comma_is_decimal else numbers.Marks())

    def inputmode(self) -> str:
        # A phone's numeric keypads have no minus.
        return (
            "text" if isinstance(self.min_value, int | float | Decimal) and self.min_value < 0 else "decimal"
        )

    def to_python(self, value: Any) -> Any:
        if _is_blank(value):
            return None
        if not isinstance(value, str):
            return super().to_python(value)
        with _as_field_error(_("Type the one that you mean.")):
            return self.convert(self.read(value))

    def convert(self, number: Decimal) -> Any:
        return float(number)

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, int | float | Decimal) and not isinstance(value, bool):
            return numbers.write_number(value, formats.get_format("DECIMAL_SEPARATOR"))
        return value

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {**super().widget_attrs(widget), "inputmode": self.inputmode(), "autocomplete": "off"}


class NumberField(_TypedNumber, forms.FloatField):
    """A float."""


class WholeNumberField(_TypedNumber):
    """An integer."""

    def inputmode(self) -> str:
        return "numeric" if super().inputmode() == "decimal" else "text"

    def convert(self, number: Decimal) -> int:
        if number != number.to_integral_value():
            raise ValidationError(self.error_messages["invalid"], code="invalid")
        return int(number)


class MoneyField(_TypedNumber, forms.DecimalField):
    """An exact `Decimal`."""

    def convert(self, number: Decimal) -> Decimal:
        return number


class ShareField(NumberField):
    """A float from 0 to 1, which may be typed as a percentage."""

    default_error_messages = {
        "share": gettext_lazy("Enter a share from 0 to 1, or a percentage with its sign.")
    }

    def read(self, text: str) -> Decimal:
        return numbers.read_share(text)

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value is not None and not 0 <= value <= 1:
            raise ValidationError(self.error_messages["share"], code="share")


class CoordinateField(NumberField):
    """A float of degrees, which may be typed with minutes, seconds and a hemisphere."""

    def read(self, text: str) -> float:
        return numbers.read_degrees(text)

    def inputmode(self) -> str:
        return "text"


def _date_format() -> str:
    return formats.get_format("DATE_INPUT_FORMATS")[0]


def _read_moment(value: str | date) -> date | datetime:
    if isinstance(value, date):
        return value
    return dates.read_moment(str(value), "day-first" if _date_format().startswith("%d") else None)


def _date_advice() -> str:
    return _("Write it as 31.12.2025 or 2025-12-31.")


class DateField(forms.DateField):
    widget = forms.TextInput(
        {"inputmode": "text", "autocomplete": "off", "placeholder": gettext_lazy("YYYY-MM-DD")}
    )

    def to_python(self, value: Any) -> date | None:
        if _is_blank(value):
            return None
        with _as_field_error(_date_advice()):
            return super().to_python(_read_moment(value))

    def prepare_value(self, value: Any) -> Any:
        return value.strftime(_date_format()) if isinstance(value, date) else value


class _BoundMoment(forms.BoundField):
    @property
    def data(self) -> Any:
        """The stored moment, with its seconds, if its text came back as it was shown."""
        typed = super().data
        untouched = isinstance(self.initial, datetime) and typed == self.field.prepare_value(self.initial)
        return self.initial if untouched else typed


class DateTimeField(forms.DateTimeField):
    """An aware moment, typed and shown in the current time zone."""

    widget = forms.TextInput(
        {"inputmode": "text", "autocomplete": "off", "placeholder": gettext_lazy("YYYY-MM-DD hh:mm")}
    )
    bound_field_class = _BoundMoment

    def to_python(self, value: Any) -> datetime | None:
        if _is_blank(value):
            return None
        zone = timezone.get_current_timezone()
        with _as_field_error(_date_advice()):
            return dates.in_zone(_read_moment(value), zone).astimezone(zone)

    def prepare_value(self, value: Any) -> Any:
        value = super().prepare_value(value)
        return value.strftime(f"{_date_format()} %H:%M") if isinstance(value, datetime) else value

    def has_changed(self, initial: Any, data: Any) -> bool:
        return self.prepare_value(data) != self.prepare_value(initial) and super().has_changed(initial, data)
