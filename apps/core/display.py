"""Values as people read them: in their language, their number format and the district's time zone."""

import math
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from django.db import models
from django.utils import formats, timezone
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext as _

from melior.errors import Problem
from melior.messages import Message

NOTHING = "—"


@dataclass(frozen=True)
class Link:
    text: str
    url: str

    def __str__(self) -> str:
        return self.text


def number(value: float | Decimal | None, digits: int | None = None) -> str:
    """Rounded to `digits` places (tens, if -1), or without them to six figures and no trailing zeros."""
    if value is None:
        return NOTHING
    if digits is None:
        magnitude = math.floor(math.log10(abs(float(value)))) if value else 0
        exact = Decimal(f"{value:.{min(max(5 - magnitude, 0), 15)}f}").normalize()
    else:
        exact = Decimal(f"{round(value, digits):.{max(digits, 0)}f}")
    return formats.number_format(abs(exact) if exact == 0 else exact, force_grouping=True)


def percent(share: float | None, digits: int = 1) -> str:
    return NOTHING if share is None else f"{number(100 * share, digits)}%"


def money(amount: float | Decimal | None, currency: str = "", digits: int = 0) -> str:
    return NOTHING if amount is None else f"{number(amount, digits)}\N{NO-BREAK SPACE}{currency}".strip()


def duration(hours: float) -> str:
    """A span of time in the unit that suits it."""
    if hours < 1:
        return _("%(minutes)s min") % {"minutes": number(hours * 60, 0)}
    if hours < 48:
        return _("%(hours)s h") % {"hours": number(hours, 0)}
    return _("%(days)s d") % {"days": number(hours / 24, 0)}


def plain(value: Any) -> str:
    """Any value as text."""
    match value:
        case None | "":
            return NOTHING
        case bool():
            return _("Yes") if value else _("No")
        case Decimal():
            return number(value, 0 if value == value.to_integral_value() else 2)
        case int() | float():
            return number(value)
        case datetime() | date() | time():
            return str(formats.localize(timezone.template_localtime(value)))  # type: ignore[attr-defined]
        case Message():
            return message(value)
    return str(value)


def message(said: Message) -> str:
    """One of `melior`'s messages, translated. Whole numbers stay ungrouped, since they may be years."""
    if "date" in said.values:
        day = plain(date.fromisoformat(str(said.values["date"])))
        said = said.model_copy(update={"values": said.values | {"date": day}})
    return said.render(_, lambda value: str(value) if isinstance(value, int) else number(value))


def problem(found: Problem) -> str:
    return f"{found.place}: {message(found.message)}" if found.place else message(found.message)


def html(value: Any) -> str:
    """Any value for a page, with records as links. Text is escaped."""
    if isinstance(value, models.Model) and hasattr(value, "get_absolute_url"):
        value = Link(str(value), value.get_absolute_url())
    if isinstance(value, Link):
        return format_html('<a href="{}">{}</a>', value.url, value.text)
    if isinstance(value, list):
        between = "; " if any(isinstance(item, float) for item in value) else ", "  # not 0,8, 2,5
        return format_html_join(between, "{}", ([html(item)] for item in value)) or NOTHING
    return format_html("{}", plain(value))


def field_value(record: models.Model, field: Any) -> Any:
    """A record's field, ready for `plain` or `html`."""
    value = getattr(record, field.name)
    if field.many_to_many:
        return [Link(str(getattr(other, other.key)), other.get_absolute_url()) for other in value.all()]
    return stored_value(field, value)


def stored_value(field: Any, value: Any) -> Any:
    if field.choices and value not in (None, ""):
        return dict(field.flatchoices).get(value, value)
    if isinstance(field, models.FloatField) and value is not None:
        return formats.number_format(Decimal(f"{value:.10g}"), force_grouping=True)
    return value
