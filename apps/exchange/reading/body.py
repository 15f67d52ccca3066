"""Step four: which rows under the header are records, and which are totals, notes and the like.

A row is skipped only on evidence, and is then reported. A doubtful one stays, to be read or refused by name.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import isclose

from django.utils.translation import gettext as _

from apps.core.typed.numbers import NO_THOUSANDS, read_number
from apps.core.typed.text import UnreadableError, excerpt, plain
from apps.exchange.columns import AMOUNTS, TEXTS, Column, Kind, Table, fold
from apps.exchange.problems import refuse_file
from apps.exchange.reading.header import Header
from apps.exchange.reading.sheets import Cell, Row, Sheet, cell_at, text_of

_TOTAL = re.compile(
    r"(?:итого?|и т о г о|всего|в с е г о|(?:общий|промежуточный) итог|подытог|сумма|в том числе|в т\. ?ч\.?"
    r"|по (?:системе|участку|району|хозяйству)|за (?:год|сезон|квартал|месяц)|средневзвешенн\w+"
    r"|из них|в среднем|среднее|средняя (?:наработка|над[её]жность)"
    r"|(?:grand |sub-?)?totals?|sum|average)(?![\w-])",
    re.IGNORECASE,
)
_GROUP_TOTAL = re.compile(r".+ (?:итог|total)", re.IGNORECASE)
"""As Excel's own subtotals are labelled."""
_SUMMING_UP = re.compile(r"(?:по|за) \w", re.IGNORECASE)
_SECTION = re.compile(
    r"(?:(?:\d+|[IVX]+)[.)] )?(?=[^\d]*[^\W\d]{3})[^\d]{3,}(?: (?:19|20)\d\d(?: ?г\w*\.?)?)?"
)
_SURNAME, _INITIALS = r"[А-ЯЁA-Z][а-яёa-z-]+", r"[А-ЯЁA-Z]\. ?[А-ЯЁA-Z]\.?"
_SIGNATURE = re.compile(
    r".*___.*|\(?(?i:подпись|должность|ф\.? ?и\.? ?о\.?)\)?"
    rf"|[/(]? ?(?:{_SURNAME} {_INITIALS}|{_INITIALS} ?{_SURNAME}) ?[/)]?"
)
_NOTE = re.compile(
    r"""[*#]+\ |\*+[^\W\d]{2}|```|(?:примечани[ея]|прим\.|источник|notes?|source)\ ?[:.]|примечани[ея]\b
    |(?:составил|исполнител|проверил|подпис|утвержд)\w*\b|исп\.
    |(?:главный|гл\.)\ ?(?:инженер|механик|энергетик)
    |начальник\b|директор\b|м\.\ ?п\.|(?:prepared|checked|approved|signed)\ by|chief\ engineer""",
    re.IGNORECASE | re.VERBOSE,
)
_COLUMN_NUMBER = re.compile(r"(?:гр\. ?)?\(?([0-9]{1,3})(?:\.0|[абв]|[.)])?", re.IGNORECASE)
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

    def __init__(
        self, sheet: Sheet, header: Header, table: Table, is_readable: Callable[[Column, Cell], bool]
    ) -> None:
        self.sheet, self.header, self.table, self.is_readable = sheet, header, table, is_readable
        self.columns = {it.index: it.column for it in header.headings if it.column and not it.is_part}
        self.required = [index for index, column in self.columns.items() if column.required]
        self.header_rows = [_folded(row) for row in sheet.rows[header.first : header.end]]
        self.banners = {merge.top for merge in sheet.merges if merge.right > merge.left}

    def split(self) -> tuple[list[int], list[Skipped]]:
        """The places in `sheet.rows` of the records, and the other rows."""
        rows, numbers = self.sheet.rows, self.sheet.numbers
        reasons = dict.fromkeys(range(self.header.first), _("above the header"))
        places = range(self.header.end, len(rows))
        if places and self._numbers_the_columns(places[0]):
            reasons |= {at: _("column numbers") for at in places if rows[at] == rows[places[0]]}
        suspects = self._suspects(places)
        reasons |= {at: reason for at in suspects if (reason := self._reason(at)) is not None}
        reasons |= self._sums(places, suspects, reasons)
        reasons |= self._footer(places, reasons)
        reasons |= {at: _("a note") for at in suspects if at not in reasons and self._heads_a_section(at)}
        self._refuse_second_table(at for at in suspects if at not in reasons)
        others = [skipped(numbers[at], rows[at], reasons[at]) for at in sorted(reasons) if reasons[at]]
        return [at for at in places if at not in reasons], others

    def _suspects(self, places: range) -> list[int]:
        """A quick sieve that spares most records the slower questions."""
        rows, lead = self.sheet.rows, min(self.required or self.columns or [0])
        leads = {at: rows[at][lead] if lead < len(rows[at]) else "" for at in places}
        titles = {title for row in self.header_rows for title in row} | {"", *self.table.by_header}
        odd = {
            cell
            for cell in set(leads.values())
            if isinstance(cell, str)
            and (
                fold(cell) in titles
                or _TOTAL.match(text := plain(cell))
                or _SUMMING_UP.match(text)
                or _GROUP_TOTAL.fullmatch(text)
            )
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
        has_key = bool(filled.keys() & set(self.required[:1]))
        labels = [
            index for index, text in filled.items() if _TOTAL.match(text) or _GROUP_TOTAL.fullmatch(text)
        ]
        if not labels or (has_key and labels[0] != next(iter(filled))):
            return False
        figures = {
            index: text
            for index, text in filled.items()
            if index != labels[0] and index in self.columns and not _FILLER.fullmatch(text)
        }
        is_whole_record = len(self.required) > 1 and all(
            index in figures and self.is_readable(self.columns[index], figures[index])
            for index in self.required[1:]
        )
        if is_whole_record and self.columns[self.required[0]].kind in TEXTS:
            return False
        if any(self.columns[index].kind in AMOUNTS for index in figures):
            # The label may run on into the next cell: `Итого | по каналам`.
            runs_on = self.columns.get(labels[0] + 1)
            if runs_on and runs_on.kind is Kind.TEXT and figures.get(labels[0] + 1, "")[:1].islower():
                del figures[labels[0] + 1]
        return all(text.lstrip("-#")[:1].isdigit() for text in figures.values())

    def _numbers_the_columns(self, at: int) -> bool:
        filled = self._filled(at)
        texts = [found[1] if (found := _COLUMN_NUMBER.fullmatch(text)) else text for text in filled.values()]
        digits = [int(text) for text in texts if re.fullmatch("[0-9]{1,3}", text)]
        letters = "".join(texts[: len(texts) - len(digits)]).upper()
        if len(digits) < 2 or digits != sorted(digits) or not self.columns.keys() <= filled.keys():
            return False
        if len(set(filled.values())) < len(filled) or letters not in ("", "А", "АБ", "АБВ", "A", "AB"):
            return False
        if not all(
            self.is_readable(column, self.sheet.rows[at][index]) for index, column in self.columns.items()
        ):
            return digits[0] == 1 and digits[-1] <= 2 * len(digits)
        below = self._filled(at + 1) if at + 1 < len(self.sheet.rows) else {}
        names = [below.get(index, "") for index, column in self.columns.items() if column.kind is Kind.TEXT]
        if len(digits) > 2 and any(name[:1].isalpha() for name in names):
            return all(later - earlier <= 1 for earlier, later in pairwise(digits))
        # It could be a record too, and is one if the next row counts on from it.
        return digits == list(range(1, len(digits) + 1)) and next(iter(below.values()), "2") != "2"

    def _footer(self, places: range, reasons: dict[int, str]) -> dict[int, str]:
        """Signatures and notes, which may follow the last row that is surely a record."""
        last = next(
            (at for at in reversed(places) if at not in reasons and self._is_sure(at)), places.start - 1
        )
        found: dict[int, str] = {}
        is_apart = False
        for at in range(max(last + 1, places.stop - _ROWS_SAMPLED), places.stop):
            is_apart |= at > places.start and self.sheet.numbers[at] - self.sheet.numbers[at - 1] > 1
            if at in reasons:
                is_apart = True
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
        is_signed = any(_SIGNATURE.fullmatch(cell) for cell in filled.values())
        if is_signed and not any(map(str.isdigit, text)):
            return True
        if not is_apart:
            return False
        has_no_key, is_lone = not filled.keys() & set(self.required), len(filled) == 1
        signs = (has_no_key, is_lone, follows_note)
        return sum(signs) >= 2 or self._is_prose(index, text, words=2)

    def _sums(self, places: range, suspects: list[int], reasons: dict[int, str]) -> dict[int, str]:
        """The rows that are not called totals, but add up their section or all the records above."""
        candidates = {at for at in suspects if at not in reasons and self._may_be_sum(at)}
        found: dict[int, str] = {}
        for index in (
            index for index, column in self.columns.items() if candidates and column.kind in AMOUNTS
        ):
            section = whole = 0.0
            for at in range(places.start, max(candidates) + 1):
                amount = _amount(self.sheet.rows[at], index)
                adds_up = amount > 0 and any(isclose(amount, it, rel_tol=1e-3) for it in (section, whole))
                if at in candidates and adds_up and at >= places.start + 2:
                    found[at] = _("a total")
                if at in reasons or at in candidates:
                    section = 0.0
                else:
                    section, whole = section + amount, whole + amount
        return found

    def _may_be_sum(self, at: int) -> bool:
        known = {index: text for index, text in self._filled(at).items() if index in self.columns}
        figures = [index for index, text in known.items() if not _SUMMING_UP.match(text)]
        has_key = set(self.required[:1]) <= set(figures)
        return bool(figures) and not has_key and all(self.columns[index].kind in AMOUNTS for index in figures)

    def _heads_a_section(self, at: int) -> bool:
        """Words alone in a row, such as `Северный участок` or `Май 2025`, among records that are fuller."""
        (index, text), *others = self._filled(at).items()
        if others or text.islower() or not _SECTION.fullmatch(text) or at + 1 == len(self.sheet.rows):
            return False
        if not self._records or len(self._filled(at + 1)) < 2:
            return False
        if len(self.required) > 1:
            return text.istitle() or " " in text or len(text) > 4
        codes = [row.get(lead, "") for row in self._records for lead in self.required]
        if index in self.required and (any(map(_SECTION.fullmatch, codes)) or self._mentions[text] > 1):
            return False
        return " " in text or all(len(row) > 2 for row in self._records)

    @cached_property
    def _mentions(self) -> Counter[str]:
        """How often each text occurs among the codes. A code that others refer to is a record's."""
        indexes = [index for index, column in self.columns.items() if column.kind is Kind.CODE]
        return Counter(plain(text_of(cell_at(row, index))) for row in self.sheet.rows for index in indexes)

    def _refuse_second_table(self, suspects: Iterable[int]) -> None:
        """Its rows would be read by the first table's columns."""
        for at in suspects:
            titles = _folded(self.sheet.rows[at])
            named = {self.table.by_header[title] for title in titles if title in self.table.by_header}
            if len(named) >= max(2, len(titles) / 2) and not self._is_sure(at):
                message = _(
                    "Row %(row)s begins another table, with other columns. Put it on a sheet of its own."
                )
                refuse_file(message % {"row": self.sheet.numbers[at]})

    def _is_prose(self, index: int, text: str, *, words: int) -> bool:
        """Whether a cell has more words than any code or value in its column."""
        column = self.columns.get(index)
        if column and column.kind is Kind.TEXT:
            return False
        return len(text.split()) >= words and not self._fits_column(index, text)

    def _fits_column(self, index: int, text: str) -> bool:
        return len(text.split()) <= self._most_words.get(index, 1) and not text.endswith(":")

    @cached_property
    def _records(self) -> list[dict[int, str]]:
        """The first rows that look like records."""
        places = range(self.header.end, len(self.sheet.rows))[:_ROWS_SAMPLED]
        rows = [self._filled(at) for at in places if self._is_sure(at)]
        rows = rows or [
            row for row in map(self._filled, places) if row and not _NOTE.match(next(iter(row.values())))
        ]
        rows = [row for row in rows if not any(map(_TOTAL.match, row.values()))]
        return [row for row in rows if len(row) >= min(2, len(self.columns))]

    @cached_property
    def _most_words(self) -> dict[int, int]:
        rows = self._records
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
