"""Model fields for the kinds of value that recur, each with its range and its way of being typed."""

from typing import Any, ClassVar

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.functional import cached_property

from apps.core.typed import fields as typed
from melior.schema import LARGEST


class _Ranged(models.Field):
    least: ClassVar[float]
    most: ClassVar[float]
    form_class: ClassVar[type[forms.Field]]

    @cached_property
    def validators(self) -> list[Any]:
        return [MinValueValidator(self.least), MaxValueValidator(self.most), *super().validators]

    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        return super().formfield(**{"form_class": self.form_class, **kwargs})


class NumberField(_Ranged, models.FloatField):
    least, most, form_class = -LARGEST, LARGEST, typed.NumberField


class AmountField(NumberField):
    least = 0


class ShareField(AmountField):
    most, form_class = 1, typed.ShareField


class PercentField(AmountField):
    most = 100


class DailyHoursField(AmountField):
    most = 24


class LatitudeField(NumberField):
    least, most, form_class = -90, 90, typed.CoordinateField


class LongitudeField(NumberField):
    least, most, form_class = -180, 180, typed.CoordinateField


class MoneyField(_Ranged, models.DecimalField):
    """Fifteen digits are as many as SQLite keeps exactly."""

    least, most, form_class = 0, 10**13, typed.MoneyField

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_digits": 15, "decimal_places": 2, **kwargs})
