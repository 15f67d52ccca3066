"""Numbers as people type them: `12 500,5`, `1,234.5`, `15%`, `40°29'22.9" N`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from django.utils.translation import gettext as _

from apps.core.typed.text import AmbiguousError, UnreadableError, excerpt, plain

Role = Literal["decimal", "thousands"]

_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)\ ?(?=[.,]?\d)
    (?P<whole>[1-9]\d{0,2}(?P<group>[ .,'’])\d{3}(?:(?P=group)\d{3})*|\d*)
    (?:(?!(?P=group))(?P<mark>[.,])(?P<fraction>\d*))?
    (?P<exponent>[eE][+-]?\d{1,3})?""",
    re.VERBOSE | re.ASCII,
)
_DOUBTFUL = re.compile(r"[+-]? ?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_EXPONENTIAL = re.compile(r"[+-]?\d+[.,]\d+[eE][+-]?\d{1,3}", re.ASCII)
_UNGROUPED = re.compile(r"[+-]?\d+(?:[.,]\d+)?(?:[eE][+-]?\d{1,3})?", re.ASCII)
_LARGEST = Decimal("1e300")

_PART = r"(\d{1,3}(?:[.,]\d+)?)"
_ANGLE = re.compile(rf"""([+-]?) ?{_PART}(?:(?: ?[°:] ?| ){_PART}(?:(?: ?[':] ?| ){_PART} ?"?| ?')?| ?°)?""")
_ANGLE_MARKS = str.maketrans("º˚′’‘´`ʹ″”“ʺ", "°°''''''\"\"\"\"")
_HEMISPHERE = re.compile(r"[nsew]|[сю]\.? ?ш\.?|[вз]\.? ?д\.?|[сювз]")
_LATITUDE_LETTERS, _NEGATIVE_LETTERS = "nsсю", "swюз"


@dataclass(frozen=True)
class Marks:
    """What the mark means in a number such as `1,980` or `1.980`. `None` is unknown, and refuses it."""

    comma: Role | None = None
    point: Role | None = "decimal"


DECIMAL_COMMA = Marks(comma="decimal", point="thousands")
DECIMAL_POINT = Marks(comma="thousands", point="decimal")
NO_THOUSANDS = Marks(comma="decimal", point="decimal")


def read_number(text: str, marks: Marks = Marks()) -> Decimal:
    """Read a number exactly. `marks` is asked only where the text itself has two readings."""
    typed = plain(text)
    if doubtful := _DOUBTFUL.fullmatch(typed):
        return _read_doubtful(typed.replace(" ", ""), doubtful[1], marks)
    if _UNGROUPED.fullmatch(typed):
        number = Decimal(typed.replace(",", "."))
    elif parts := _NUMBER.fullmatch(typed):
        whole = parts["whole"].replace(parts["group"] or " ", "")
        number = Decimal(f"{parts['sign']}{whole}.{parts['fraction'] or ''}{parts['exponent'] or ''}")
    else:
        raise UnreadableError(_("“%(value)s” is not a number.") % {"value": excerpt(text)})
    if number.copy_abs() > _LARGEST:
        raise UnreadableError(_("“%(value)s” is too large.") % {"value": excerpt(text)})
    return number or number.copy_abs()


def is_doubtful(text: str) -> bool:
    """Whether a number has two readings."""
    return bool(_DOUBTFUL.fullmatch(plain(text)))


def _read_doubtful(typed: str, mark: str, marks: Marks) -> Decimal:
    small, large = Decimal(typed.replace(mark, ".")), Decimal(typed.replace(mark, ""))
    role = marks.comma if mark == "," else marks.point
    if role is None:
        raise AmbiguousError(
            _("“%(value)s” may mean %(large)s or %(small)s.")
            % {"value": typed, "large": large, "small": f"{small.normalize():f}"}
        )
    return small if role == "decimal" else large


def settle_marks(texts: Iterable[str]) -> Marks | None:
    """What the numbers with one reading say of those with two, or `None` if they say nothing."""
    shown = {use for text in texts for use in _uses_of_marks(plain(text).rstrip("% "))}
    if not shown:
        return None
    comma_style = shown & {(",", "decimal"), (".", "thousands")}
    if not comma_style:
        return DECIMAL_POINT
    if shown != comma_style:
        return Marks(comma=None, point=None if (".", "thousands") in shown else "decimal")
    # Among decimal commas, a lone point is as often a slip of the hand as a mark of thousands.
    return DECIMAL_COMMA if (".", "thousands") in shown else Marks(comma="decimal", point=None)


def _uses_of_marks(typed: str) -> list[tuple[str, Role]]:
    parts = _NUMBER.fullmatch(typed)
    if not parts or _DOUBTFUL.fullmatch(typed) or parts["exponent"]:
        return []
    uses: list[tuple[str, Role]] = [(parts["mark"], "decimal")] if parts["fraction"] else []
    return [*uses, (parts["group"], "thousands")] if parts["group"] in (",", ".") else uses


def read_share(text: str) -> Decimal:
    """Read a share of one: `0,15` and `15%` are the same."""
    typed = plain(text)
    if not typed.endswith("%"):
        return read_number(text, NO_THOUSANDS)
    return read_number(typed[:-1], NO_THOUSANDS) / 100


def read_degrees(text: str, axis: Literal["latitude", "longitude"] | None = None) -> float:
    """Read a coordinate in degrees, with minutes, seconds and a hemisphere if it has them."""
    typed = plain(text.translate(_ANGLE_MARKS)).replace("''", '"').lower()
    typed = re.sub(r"(?<=\d)[oо](?= ?\d)", "°", typed)  # a letter, for want of the sign on the keyboard
    if _EXPONENTIAL.fullmatch(typed):
        return float(read_number(typed))
    letter = found[0][0] if (found := _HEMISPHERE.search(typed)) else ""
    at_an_end = not found or found.start() == 0 or found.end() == len(typed)
    angle = _ANGLE.fullmatch(_HEMISPHERE.sub("", typed, count=1).strip())
    if not angle or not at_an_end or (letter and angle[1]) or not _parts_fit(angle.groups()[1:]):
        raise UnreadableError(
            _("“%(value)s” is not a coordinate. Write it as 40.4897 or 40°29′23″.") % {"value": excerpt(text)}
        )
    if letter and axis and (letter in _LATITUDE_LETTERS) != (axis == "latitude"):
        raise UnreadableError(
            _("“%(value)s”: latitude and longitude are swapped.") % {"value": excerpt(text)}
        )
    degrees, minutes, seconds = (Decimal((part or "0").replace(",", ".")) for part in angle.groups()[1:])
    size = float(degrees + (minutes * 60 + seconds) / 3600)
    return -size if size and (angle[1] == "-" or (letter and letter in _NEGATIVE_LETTERS)) else size


def _parts_fit(parts: Iterable[str | None]) -> bool:
    """Only the last part may have a fraction, and minutes and seconds stay under 60."""
    given = [part.replace(",", ".") for part in parts if part]
    return all(part.isdigit() for part in given[:-1]) and all(float(part) < 60 for part in given[1:])


def write_number(number: float | Decimal, decimal_mark: str = ".") -> str:
    """Every digit of a number, with no exponent and no thousands, so that it reads back the same."""
    exact = number if isinstance(number, Decimal) else Decimal(str(number).removesuffix(".0"))
    return f"{exact:f}".replace(".", decimal_mark)
