"""Step four: which rows under the header are records, and which are totals, notes and the like.

A row is skipped only on evidence, and is then reported. A doubtful one stays, to be read or refused by name.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from apps.core.typed.numbers import NO_THOUSANDS, read_number
from apps.core.typed.text import UnreadableError, excerpt, plain
from apps.exchange.columns import AMOUNTS, TEXTS, Column, Kind, fold
from apps.exchange.reading.header import Header
from apps.exchange.reading.sheets import Cell, Row, Sheet, text_of

_TOTAL = re.compile(
    r"(?:итого?|всего|общий итог|сумма|в том числе|в среднем|среднее"
    r"|(?:grand |sub-?)?totals?|sum|average)(?![\w-])",
    re.IGNORECASE,
)
_NOTE = re.compile(
    r"""[*#]+\ |\*+[^\W\d]{2}|```|(?:примечани[ея]|прим\.|источник|notes?|source)\ ?[:.]|примечани[ея]\b
    |(?:составил|исполнител|проверил|подпис|утвержд)\w*\b|исп\.
    |(?:главный|гл\.)\ ?(?:инженер|механик|энергетик)
    |начальник\b|директор\b|м\.\ ?п\.|(?:prepared|checked|approved|signed)\ by|chief\ engineer""",
    re.IGNORECASE | re.VERBOSE,
)
_FILLER = re.compile(r"[-xх×_ ]*", re.IGNORECASE)
_ROWS_SAMPLED = 1000


@dataclass(frozen=True, slots=True)
class Skipped:
    row: int
    reason: str
    text: str


def skipped(number: int, row: Row, reason: str) -> Skipped:
    return Skipped(number, reason, excerpt(" | ".join(filter(None, map(text_of, row)))))


class Body:
    """The rows under a header. `is_readable` tells whether a cell is a value of a column."""

    def __init__(self, sheet: Sheet, header: Header, is_readable: Callable[[Column, Cell], bool]) -> None:
        self.sheet, self.header, self.is_readable = sheet, header, is_readable
        self.columns = {heading.index: heading.column for heading in header.headings if heading.column}
        self.required = [index for index, column in self.columns.items() if column.required]
        self.header_rows = [_folded(row) for row in sheet.rows[header.first : header.end]]
        self.banners = {merge.top for merge in sheet.merges if merge.right > merge.left}

    def split(self) -> tuple[list[int], list[Skipped]]:
        """The places in `sheet.rows` of the records, and the other rows."""
        rows, numbers = self.sheet.rows, self.sheet.numbers
        reasons = dict.fromkeys(range(self.header.first), _("above the header"))
        places = range(self.header.end, len(rows))
        if places and self._numbers_the_columns(places[0]):
            reasons[places[0]] = _("column numbers")
        reasons |= {at: reason for at in self._suspects(places) if (reason := self._reason(at)) is not None}
        reasons |= self._footer(places, reasons)
        others = [skipped(numbers[at], rows[at], reasons[at]) for at in sorted(reasons) if reasons[at]]
        return [at for at in places if at not in reasons], others

    def _suspects(self, places: range) -> list[int]:
        """A quick sieve that spares most records the slower questions."""
        rows, lead = self.sheet.rows, min(self.required or self.columns or [0])
        leads = {at: rows[at][lead] if lead < len(rows[at]) else "" for at in places}
        titles = {title for row in self.header_rows for title in row} | {""}
        odd = {
            cell
            for cell in set(leads.values())
            if isinstance(cell, str) and (fold(cell) in titles or _TOTAL.match(cell.strip()))
        }
        lone = {
            at
            for at, cell in leads.items()
            if isinstance(cell, str) and not cell.isdigit() and _is_lone(rows[at])
        }
        return [at for at, cell in leads.items() if cell in odd or at in lone]

    def _filled(self, at: int) -> dict[int, str]:
        texts = {index: plain(text_of(cell)) for index, cell in enumerate(self.sheet.rows[at]) if cell != ""}
        return {index: text for index, text in texts.items() if text}

    def _reason(self, at: int) -> str | None:
        """Why a row is no record, wherever it stands. An empty reason is not worth reporting."""
        filled = self._filled(at)
        if not any(text.strip("- ") for text in filled.values()):
            return ""
        if _folded(self.sheet.rows[at]) in self.header_rows:
            return _("the header again")
        if self._is_total(filled):
            return _("a total")
        if self.columns and not filled.keys() & self.columns.keys():
            return _("nothing in the known columns")
        (index, text), *others = filled.items()
        is_banner = self.sheet.numbers[at] in self.banners and not self._fits_column(index, text)
        if not others and (is_banner or _NOTE.match(text) or self._is_prose(index, text, words=3)):
            return _("a note")
        return None

    def _is_total(self, filled: dict[int, str]) -> bool:
        (_index, label), *others = filled.items()
        figures = {
            index: text for index, text in others if index in self.columns and not _FILLER.fullmatch(text)
        }
        is_whole_record = len(self.required) > 1 and all(
            index in figures and self.is_readable(self.columns[index], figures[index])
            for index in self.required[1:]
        )
        if is_whole_record and self.columns[self.required[0]].kind in TEXTS:
            return False
        return bool(_TOTAL.match(label)) and all(text.lstrip("-#")[:1].isdigit() for text in figures.values())

    def _numbers_the_columns(self, at: int) -> bool:
        filled = self._filled(at)
        texts = [text.strip("().").removesuffix(".0") for text in filled.values()]
        digits = [int(text) for text in texts if re.fullmatch("[0-9]{1,3}", text)]
        letters = "".join(texts[: len(texts) - len(digits)]).upper()
        if len(digits) < 2 or digits != sorted(set(digits)) or not self.columns.keys() <= filled.keys():
            return False
        if letters not in ("", "А", "АБ", "АБВ", "A", "AB"):
            return False
        if not all(
            self.is_readable(column, self.sheet.rows[at][index]) for index, column in self.columns.items()
        ):
            return digits[0] == 1 and digits[-1] <= 2 * len(digits)
        # It could be a record too, and is one if the next row counts on from it.
        following = next(iter(self._filled(at + 1).values()), "") if at + 1 < len(self.sheet.rows) else "2"
        return digits == list(range(1, len(digits) + 1)) and following != "2"

    def _footer(self, places: range, reasons: dict[int, str]) -> dict[int, str]:
        """Signatures, notes and an unnamed total, which may follow the last row that is surely a record."""
        last = next(
            (at for at in reversed(places) if at not in reasons and self._is_sure(at)), places.start - 1
        )
        found: dict[int, str] = {}
        is_apart = False
        for at in range(max(last + 1, places.stop - _ROWS_SAMPLED), places.stop):
            is_apart |= at > places.start and self.sheet.numbers[at] - self.sheet.numbers[at - 1] > 1
            if at in reasons:
                is_apart = True
            elif self._is_sum(at, reasons):
                found[at], is_apart = _("a total"), True
            elif self._is_footnote(
                at, is_apart=is_apart, follows_note=at - 1 in found or reasons.get(at - 1) == _("a note")
            ):
                found[at], is_apart = _("a note"), True
        return found

    def _is_sure(self, at: int) -> bool:
        filled = {index: text for index, text in self._filled(at).items() if index in self.columns}
        if len(filled) < 2 or not filled.keys() >= set(self.required[:1]):
            return False
        typed = [index for index in filled if self.columns[index].kind not in TEXTS and filled[index] != "-"]
        return any(self.is_readable(self.columns[index], self.sheet.rows[at][index]) for index in typed)

    def _is_footnote(self, at: int, *, is_apart: bool, follows_note: bool) -> bool:
        filled = self._filled(at)
        index, text = next(iter(filled.items()))
        if _NOTE.match(text) and (is_apart or not self._fits_column(index, text)):
            return True
        if not is_apart:
            return False
        has_no_key, is_lone = not filled.keys() & set(self.required), len(filled) == 1
        signs = (has_no_key, is_lone, follows_note)
        return sum(signs) >= 2 or self._is_prose(index, text, words=2)

    def _is_sum(self, at: int, reasons: dict[int, str]) -> bool:
        filled = self._filled(at)
        known = [index for index in filled if index in self.columns]
        if at < self.header.end + 2 or not self._is_sure(at - 1) or set(self.required[:1]) <= filled.keys():
            return False
        if not all(self.columns[index].kind in AMOUNTS for index in known):
            return False
        above = [row for row in range(self.header.end, at) if row not in reasons]
        sums = {index: sum(_amount(self.sheet.rows[row], index) for row in above) for index in known}
        return any(
            abs(total - _amount(self.sheet.rows[at], index)) <= 1e-3 * total for index, total in sums.items()
        )

    def _is_prose(self, index: int, text: str, *, words: int) -> bool:
        """Whether a cell has more words than any code or value in its column."""
        column = self.columns.get(index)
        if column and column.kind is Kind.TEXT:
            return False
        return len(text.split()) >= words and not self._fits_column(index, text)

    def _fits_column(self, index: int, text: str) -> bool:
        return len(text.split()) <= self._most_words.get(index, 1) and not text.endswith(":")

    @cached_property
    def _most_words(self) -> dict[int, int]:
        """The most words in each column, among the rows that are like the first ones."""
        places = range(self.header.end, len(self.sheet.rows))[:_ROWS_SAMPLED]
        rows = [self._filled(at) for at in places if self._is_sure(at)]
        rows = rows or [
            row for row in map(self._filled, places) if row and not _NOTE.match(next(iter(row.values())))
        ]
        rows = [row for row in rows if len(row) >= min(2, len(self.columns))]
        return {index: max([1, *(len(row.get(index, "").split()) for row in rows)]) for index in self.columns}


def _is_lone(row: Row) -> bool:
    return len(row) - row.count("") == 1


def _folded(row: Row) -> list[str]:
    return [text for cell in row if (text := fold(text_of(cell)))]


def _amount(row: Row, index: int) -> float:
    try:
        return float(read_number(text_of(row[index]), NO_THOUSANDS))
    except (IndexError, UnreadableError):
        return 0.0
