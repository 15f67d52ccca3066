from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.utils import timezone, translation

from apps.core import display
from melior.messages import say


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        (1234.5, None, "1,234.5"),
        (1200.0, None, "1,200"),
        (0.000012345678, None, "0.0000123457"),
        (3026.4, -1, "3,030"),
        (0.70221, 4, "0.7022"),
        (-0.001, 1, "0.0"),
        (Decimal("12500.5"), 2, "12,500.50"),
        (None, 2, "—"),
    ],
)
def test_numbers_are_rounded_and_grouped(value, digits, text):
    assert display.number(value, digits) == text


def test_russian_has_a_decimal_comma_and_dates_with_dots():
    with translation.override("ru"), timezone.override("Asia/Tashkent"):
        assert display.number(1234.5) == "1\N{NO-BREAK SPACE}234,5"
        assert display.plain(datetime(2025, 4, 3, 3, 15, tzinfo=UTC)) == "03.04.2025 08:15"
        assert display.html([0.8, 2.5]) == "0,8; 2,5"
        priced = say("The district's price list of {date}.", date="2025-04-03")
        assert display.message(priced) == "Расценки организации от 03.04.2025."


def test_text_is_escaped_also_inside_links_and_lists():
    assert display.html(["<b>", display.Link("<i>", "/x/")]) == '&lt;b&gt;, <a href="/x/">&lt;i&gt;</a>'
