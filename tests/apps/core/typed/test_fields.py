from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone, translation

from apps.core.typed import fields


@pytest.mark.parametrize(
    ("model_field", "form_class", "text", "expected"),
    [
        (models.FloatField(), fields.NumberField, " 1 254,8 ", 1254.8),
        (models.PositiveIntegerField(), fields.WholeNumberField, "12 000", 12000),
        (models.DecimalField(max_digits=9, decimal_places=2), fields.MoneyField, "0,10", Decimal("0.10")),
        (models.FloatField(), fields.ShareField, "15%", 0.15),
        (models.FloatField(), fields.CoordinateField, "40°28'30\"", 40.475),
        (models.DateField(), fields.DateField, "03.04.2025", date(2025, 4, 3)),
        (models.FloatField(blank=True), fields.NumberField, "—", None),
    ],
)
def test_a_model_field_takes_typed_values(model_field, form_class, text, expected):
    field = model_field.formfield(form_class=form_class)
    assert field.clean(text) == expected
    assert field.widget.input_type == "text"


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        (fields.NumberField(), "1,980", "1980 or 1.98"),
        (fields.NumberField(), "nan", "not a number"),
        (fields.NumberField(min_value=0), "-1", "greater than or equal to 0"),
        (fields.WholeNumberField(), "1,5", "whole number"),
        (fields.ShareField(), "15", "from 0 to 1"),
        (fields.DateField(), "03/04/2025", "day or the month"),
    ],
)
def test_a_field_says_what_is_wrong(field, text, message):
    with pytest.raises(ValidationError, match=message):
        field.clean(text)


def test_russian_forms_show_and_read_russian_values():
    with translation.override("ru"):
        assert fields.NumberField().prepare_value(1.985) == "1,985"
        assert fields.NumberField().clean("1,985") == 1.985
        assert fields.DateField().prepare_value(date(2025, 4, 3)) == "03.04.2025"


class StopForm(forms.Form):
    start = fields.DateTimeField()


STORED = datetime(2025, 4, 3, 3, 15, 42, 7, tzinfo=UTC)


@timezone.override("Asia/Tashkent")
def test_a_moment_left_alone_keeps_its_seconds():
    assert StopForm(initial={"start": STORED})["start"].value() == "2025-04-03 08:15"
    form = StopForm({"start": "2025-04-03 08:15"}, initial={"start": STORED})
    assert form.is_valid()
    assert form.cleaned_data["start"] == STORED
    assert not form.has_changed()


@timezone.override("Asia/Tashkent")
def test_a_typed_moment_is_in_the_current_zone():
    form = StopForm({"start": "03.04.2025 8:16"}, initial={"start": STORED})
    assert form.is_valid()
    assert form.cleaned_data["start"] == datetime(2025, 4, 3, 3, 16, tzinfo=UTC)
    assert form.has_changed()
