"""Units other than a column's own, such as `км` or `тыс. руб.`, and what they are worth in it."""

import re
from decimal import Decimal

from apps.core.typed.text import plain
from apps.exchange.columns import AMOUNTS, Column, fold

_MULTIPLES = {"тыс": 1000, "тысяч": 1000, "thousand": 1000, "млн": 10**6, "million": 10**6}
_WORTH: dict[str, dict[str, str]] = {
    "m": {"км": "1000", "km": "1000", "см": "0.01", "cm": "0.01", "мм": "0.001", "mm": "0.001"},
    "ha": {"км2": "100", "km2": "100", "м2": "0.0001", "m2": "0.0001"},
    "g/l": {"мг/л": "0.001", "mg/l": "0.001", "мг/дм3": "0.001"},
}
_RESPELLED = {r"кв\.? ?(к?м)\b": r"\g<1>2", r"\bт\. ?(?=р)": "тыс. ", r"\bсм\. ?(?=\w)": "смотри "}
# How many working hours a day or a shift has is not ours to guess.
_NO_FIXED_WORTH = ("сут", "суток", "дн", "дней", "дни", "days", "смен", "мес", "мин", "min", "ft", "acres")
_NAMES = {*_MULTIPLES, *_NO_FIXED_WORTH, *(name for worth in _WORTH.values() for name in worth)}
_UNIT = re.compile(rf"(?<![^\W\d_])(?:в )?({'|'.join(sorted(_NAMES, key=len, reverse=True))})(?![^\W_])\.?")
_MONEY_OF_TITLE = re.compile(r"(?:^|[(,:] ?|\bв )((?:тыс|млн)\.? ?(?:руб|сум|сом|тенге)\w*\.?)\)?$")


def _typed(text: str) -> str:
    typed = plain(text.replace("²", "2").replace("³", "3")).lower()
    for short, full in _RESPELLED.items():
        typed = re.sub(short, full, typed)
    return typed


def named_in(text: str) -> list[str]:
    """The units that a header or a value names, among those known here."""
    return _UNIT.findall(_typed(text))


def stripped(text: str) -> str:
    """The text without the units that `named_in` finds."""
    return " ".join(_UNIT.sub(" ", _typed(text)).split())


def factor(column: Column, text: str) -> Decimal | None:
    """What to multiply by, for a value in the unit that the text names. `None` if no number would do."""
    product = Decimal(1)
    if column.kind not in AMOUNTS or not column.units or fold(text) in column.spellings():
        return product
    worth = _MULTIPLES | _WORTH.get(column.units[0], {})
    for name in set(named_in(text)) - set(column.units):
        if name in worth:
            product *= Decimal(worth[name])
        elif not states_own(column, text):  # as `Работа за сут., ч` does
            return None
    return product


def states_own(column: Column, header: str) -> bool:
    """Whether a header names its column's own unit."""
    return any(re.search(rf"(?<![^\W_]){re.escape(unit)}(?![^\W_])", header.lower()) for unit in column.units)


def money_of_title(title: str) -> str:
    """The unit that a line such as `(в тыс. руб.)` sets for all the money below it, if it does."""
    return found[1] if (found := _MONEY_OF_TITLE.search(_typed(title))) else ""
