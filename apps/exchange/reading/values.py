"""Step five: a cell as a value of its column."""

import math
import re
import unicodedata
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from django.utils.translation import gettext as _

from apps.core.typed import dates, numbers
from apps.core.typed.text import UnreadableError, excerpt, plain
from apps.exchange import escaping, units
from apps.exchange.columns import NUMBERS, TEXTS, Column, Kind, fold
from apps.exchange.reading.sheets import EPOCH_1900, Broken, Cell, Percentage, from_serial, text_of

_NOTHING = re.compile(rf"[\s\0\u200b\ufeff]*(?:{escaping.NOTHING}\s*)?")
_NO_DATA = re.compile(r"н/д|б/д|нет данных|нет сведений|n/a", re.IGNORECASE)
_HOURS_AND_MINUTES = re.compile(
    r"(\d[\d ]*)(?::([0-5]\d)(?::([0-5]\d))?| ?(?:ч|час\w*|h)\.? ?([0-5]?\d) ?(?:мин|min)\.?)"
)
_ROUBLES_AND_KOPECKS = re.compile(r"(\d[\d ]*?) ?(?:руб|р)\.? ?(\d\d?) ?(?:коп|к)\.?")
_QUOTED_FORMULA = re.compile(r'="([^"]*)"')
_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?", re.ASCII)
_SERIALS = (10_000, 100_000)
"""The years 1927 to 2173. A smaller number is more likely a year or a count than a date."""
_YEARS_AS_DAYS = range(1900, 2100)
"""A year typed into a cell that is formatted as a date becomes the day of that number, in 1905."""
_YES_NO = {
    **dict.fromkeys(map(fold, ("yes", "y", "true", "да", "д", "истина", "1")), True),
    **dict.fromkeys(map(fold, ("no", "n", "false", "нет", "н", "ложь", "0")), False),
}
_EXACT_DIGITS = 15
_CENT = Decimal("0.01")
_CODE_SEPARATORS = (r"[;\n]", ",", r"\s")
_MOST_CODE_PARTS = 8


class UnknownWordError(UnreadableError):
    """A word that the user may match by hand."""


def is_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell[:1].isalnum() and bool(_NOTHING.fullmatch(cell))


def as_moment(cell: Cell, epoch: date) -> date | datetime | None:
    """The moment that a cell holds as a date or as a serial number, if it does."""
    if isinstance(cell, date):
        return cell
    text = text_of(cell)
    if _SERIAL.fullmatch(text) and _SERIALS[0] <= (days := float(text.replace(",", "."))) < _SERIALS[1]:
        return from_serial(days, epoch)
    return None


def clean_text(text: str) -> str:
    """Text as it is stored: trimmed, with its accents joined to their letters."""
    return unicodedata.normalize("NFC", text.replace("\0", "")).strip()


def clean_code(text: str) -> str:
    """A code as it is compared, without the differences that nobody can see."""
    return clean_text(re.sub("[\u200b\ufeff]", "", text).replace("\u00a0", " "))


@dataclass(frozen=True)
class CellReader:
    """Reads the cells of one column, given what the whole file and the user have settled."""

    column: Column
    marks: numbers.Marks = numbers.NO_THOUSANDS
    order: dates.DateOrder | None = None
    epoch: date = EPOCH_1900
    zone: tzinfo | None = None
    """With a zone, moments come out in UTC. Without, a local time stays as it was typed."""
    in_csv: bool = False
    in_percent: bool = False
    factor: Decimal = Decimal(1)
    """What the header's unit is worth in the column's own."""
    words: Mapping[str, str] = field(default_factory=dict)
    known_codes: Container[str] = frozenset()

    def read(self, cell: Cell) -> Any:
        """The value, or `None` for an empty cell. Raises `UnreadableError`."""
        if isinstance(cell, str):
            if not cell[:1].isdigit() and (is_nothing(cell) or self.says_no_data(cell)):
                return None
            if self.column.kind not in TEXTS:
                cell = cell.removeprefix("'")
            if self.in_csv and cell[:1] == "#" and escaping.ERROR.fullmatch(cell):
                cell = Broken(cell)
        if isinstance(cell, Broken) or (isinstance(cell, float) and not math.isfinite(cell)):
            raise UnreadableError(_("The cell holds an error, or a formula whose value was not saved."))
        value = _READERS[self.column.kind](self, cell)
        return (value or None) if self.column.kind in TEXTS else value

    def says_no_data(self, cell: Cell) -> bool:
        """Only of a number: an end that is not known is no stop that still goes on."""
        return self.column.kind in NUMBERS and isinstance(cell, str) and bool(_NO_DATA.fullmatch(plain(cell)))

    def text(self, cell: Cell) -> str:
        if isinstance(cell, datetime) and cell.time() == time():
            cell = cell.date()
        text = clean_text(text_of(cell))
        if self.in_csv and (quoted := _QUOTED_FORMULA.fullmatch(text)):
            return quoted[1].strip()
        return escaping.unescape(text, in_csv=self.in_csv)

    def code(self, cell: Cell) -> str:
        typed = cell if self.in_csv and isinstance(cell, str) else ""
        if isinstance(cell, date | time | timedelta) or escaping.DATED_CODE.fullmatch(typed):
            raise UnreadableError(
                _("The spreadsheet made this code a date: %(value)s. Format it as text and retype it.")
                % {"value": self.text(cell)}
            )
        if (isinstance(cell, float) and abs(cell) >= 10**_EXACT_DIGITS) or escaping.ROUNDED_CODE.fullmatch(
            typed
        ):
            raise UnreadableError(
                _("The spreadsheet has rounded this long code. Format it as text and retype it.")
            )
        return clean_code(self.text(cell))

    def codes(self, cell: Cell) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._split(self.code(cell))))

    def _split(self, text: str) -> list[str]:
        separator = next((mark for mark in _CODE_SEPARATORS if re.search(mark, text)), None)
        if text in self.known_codes or separator is None:
            return [text] if text else []
        pieces, codes = re.split(f"({separator})", text)[::-1], []
        while pieces:
            # A known code may itself hold the separator.
            spans = range(min(len(pieces), 2 * _MOST_CODE_PARTS - 1), 0, -2)
            span = next((n for n in spans if "".join(pieces[: -n - 1 : -1]).strip() in self.known_codes), 1)
            code = "".join(pieces[: -span - 1 : -1]).strip()
            del pieces[-span - 1 :]
            parts = self._split(code)
            codes += parts if all(part in self.known_codes for part in parts) else [code]
        return codes

    def word(self, cell: Cell) -> str:
        typed = fold(text_of(cell))
        word = self.column.english_words.get(typed) or self.words.get(typed)
        if word is None or word not in self.column.words:
            raise UnknownWordError(
                _("“%(value)s” is not one of: %(words)s.")
                % {
                    "value": excerpt(text_of(cell)),
                    "words": ", ".join(map(self.column.word, self.column.words)),
                }
            )
        return word

    def yes_no(self, cell: Cell) -> bool:
        typed = plain(text_of(cell)).removesuffix(".0").rstrip(".")
        if not typed.isalnum() or fold(typed) not in _YES_NO:
            raise UnreadableError(_("“%(value)s” is neither yes nor no.") % {"value": excerpt(text_of(cell))})
        return _YES_NO[fold(typed)]

    def exact(self, cell: Cell) -> Decimal:
        if isinstance(cell, float):
            # A spreadsheet shows 15 digits. What lies beyond is the noise of its formulas.
            return Decimal(f"{cell:.{_EXACT_DIGITS}g}") * self.factor
        if isinstance(cell, timedelta) and "h" in self.column.units:
            return Decimal(round(cell.total_seconds())) / 3600
        try:
            return numbers.read_number(text_of(cell), self.marks) * self.factor
        except UnreadableError:
            if (amount := self._with_unit(plain(text_of(cell)).lower())) is None:
                raise
            return amount

    def _with_unit(self, typed: str) -> Decimal | None:
        """An amount that names its unit, which then counts instead of the header's."""
        if "h" in self.column.units and (parts := _HOURS_AND_MINUTES.fullmatch(typed)):
            seconds = 60 * int(parts[2] or parts[4]) + int(parts[3] or 0)
            return numbers.read_number(parts[1]) + Decimal(seconds) / 3600
        if self.column.kind is Kind.MONEY and (parts := _ROUBLES_AND_KOPECKS.fullmatch(typed)):
            return numbers.read_number(parts[1]) + int(parts[2]) * _CENT
        factor = units.factor(self.column, typed)
        bare = without_unit(typed if factor == 1 else units.stripped(typed), self.column)
        if factor is None or bare == typed or (factor != 1 and not re.fullmatch(r"[\d .,]+\D+2?", typed)):
            return None
        return numbers.read_number(bare, self.marks) * factor

    def number(self, cell: Cell) -> float:
        return float(self.exact(cell))

    def money(self, cell: Cell) -> Decimal:
        """To the hundredth, as it is stored and as a spreadsheet shows the result of a formula."""
        amount = self.exact(cell)
        return amount.quantize(_CENT, ROUND_HALF_UP) if abs(amount) < 10**_EXACT_DIGITS else amount

    def whole(self, cell: Cell) -> int:
        number = self.exact(cell)
        if number != number.to_integral_value():
            raise UnreadableError(_("“%(value)s” is not a whole number.") % {"value": excerpt(text_of(cell))})
        return int(number)

    def share(self, cell: Cell) -> float:
        if self.in_percent:
            percent = self._percent(cell)
            if 0 < percent < 1 and "%" not in text_of(cell):
                raise UnreadableError(
                    _("Under a header with %%, “%(value)s” is less than one percent. Type it with its sign.")
                    % {"value": excerpt(text_of(cell))}
                )
            return float(percent / 100)
        return float(numbers.read_share(text_of(cell)) if not isinstance(cell, float) else self.exact(cell))

    def percent(self, cell: Cell) -> float:
        return float(self._percent(cell))

    def _percent(self, cell: Cell) -> Decimal:
        if isinstance(cell, Percentage):
            return self.exact(cell.share) * 100
        return numbers.read_number(plain(text_of(cell)).removesuffix("%"), numbers.NO_THOUSANDS)

    def degrees(self, cell: Cell) -> float:
        if isinstance(cell, float):
            return self.number(cell)
        return numbers.read_degrees(
            text_of(cell), "latitude" if self.column.name == "latitude" else "longitude"
        )

    def day(self, cell: Cell) -> date:
        moment = self._moment(cell)
        return moment.date() if isinstance(moment, datetime) else moment

    def moment(self, cell: Cell) -> datetime:
        moment = self._moment(cell)
        if self.zone:
            return dates.in_zone(moment, self.zone)
        if not isinstance(moment, datetime):
            return datetime.combine(moment, time())
        return moment.astimezone(UTC) if moment.tzinfo else moment

    def _moment(self, cell: Cell) -> date | datetime:
        """To the second, which is all that a spreadsheet keeps faithfully."""
        if isinstance(cell, str) and not _SERIAL.fullmatch(cell.strip()):
            read = dates.read_moment(cell, self.order)
            return read.replace(microsecond=0) if isinstance(read, datetime) and read.microsecond else read
        moment = as_moment(cell, self.epoch)
        if moment is None:
            return dates.read_moment(text_of(cell), self.order)
        if (days := moment.toordinal() - self.epoch.toordinal()) in _YEARS_AS_DAYS:
            return dates.read_moment(str(days))
        dates.check_year(moment)
        if isinstance(moment, datetime):
            return moment.replace(microsecond=0) + timedelta(seconds=moment.microsecond >= 500_000)
        return moment


def without_unit(text: str, column: Column) -> str:
    """`154,8 га` without its unit, if that is the column's own."""
    typed = plain(text)
    if typed[:1].isdigit() and typed[-1].isdigit():
        return typed
    for unit in column.units:
        bare = typed.lower().rstrip(".").removesuffix(unit).rstrip()
        if bare[-1:].isdigit() and bare != typed:
            return bare
        if not unit.isalpha() and typed.startswith(unit):
            return typed[len(unit) :]
    return typed


_READERS: dict[Kind, Callable[[CellReader, Cell], Any]] = {
    Kind.TEXT: CellReader.text,
    Kind.CODE: CellReader.code,
    Kind.CODES: CellReader.codes,
    Kind.WORD: CellReader.word,
    Kind.YES_NO: CellReader.yes_no,
    Kind.NUMBER: CellReader.number,
    Kind.WHOLE: CellReader.whole,
    Kind.MONEY: CellReader.money,
    Kind.SHARE: CellReader.share,
    Kind.PERCENT: CellReader.percent,
    Kind.DEGREES: CellReader.degrees,
    Kind.DATE: CellReader.day,
    Kind.MOMENT: CellReader.moment,
}
