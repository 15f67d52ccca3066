"""What a table is made of, and how its headers and words are compared."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum, auto
from functools import cached_property

from django.utils.functional import Promise
from django.utils.translation import get_language

# Latin letters that look like Cyrillic ones slip into Russian words when the keyboard layout is wrong.
_LOOKALIKES = str.maketrans("abcehkmoptxyё", "авсенкмортхуе")
_NOT_LETTERS = re.compile(r"[\W_]+")

METRES = ("m", "м", "п.м", "пог. м")
HOURS = ("h", "ч", "час", "часа", "часов", "часы", "hours", "м/ч", "моточасов")
MOMENT_WORDS = (
    "дата",
    "время",
    "дата и время",
    "дата, время",
    "date",
    "time",
    "date and time",
    "дд.мм.гггг",
    "дд.мм.гггг чч:мм",
)
CURRENCIES = ("руб", "р", "₽", "сум", "тенге", "тг", "сом", "$", "€", "£", "rub", "uzs", "kzt", "usd", "eur")


def fold(text: str) -> str:
    """A header or a word without its letter case, spaces and punctuation."""
    return _NOT_LETTERS.sub("", unicodedata.normalize("NFKC", text).casefold()).translate(_LOOKALIKES)


def in_russian() -> bool:
    return (get_language() or "").startswith("ru")


class Kind(IntEnum):
    TEXT = auto()
    CODE = auto()
    CODES = auto()
    WORD = auto()
    YES_NO = auto()
    NUMBER = auto()
    WHOLE = auto()
    MONEY = auto()
    SHARE = auto()
    PERCENT = auto()
    DEGREES = auto()
    DATE = auto()
    MOMENT = auto()


TEXTS = frozenset({Kind.TEXT, Kind.CODE, Kind.CODES})
AMOUNTS = frozenset({Kind.NUMBER, Kind.WHOLE, Kind.MONEY})
NUMBERS = AMOUNTS | {Kind.SHARE, Kind.PERCENT, Kind.DEGREES}
DATES = frozenset({Kind.DATE, Kind.MOMENT})


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    russian: str
    """Part of the file format, so it is understood whatever the user's language."""
    kind: Kind
    note: str | Promise
    required: bool = False
    units: tuple[str, ...] = ()
    """The spellings of its unit, which may follow the header or a value. The first is its name in `units`."""
    aliases: tuple[str, ...] = ()
    words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """For `Kind.WORD`: each English word with its other spellings, the Russian name first."""

    @property
    def header(self) -> str:
        return self.russian if in_russian() else self.name

    def word(self, english: str) -> str:
        """A word of this column as a file in the user's language spells it."""
        return self.words[english][0] if in_russian() else english

    @cached_property
    def english_words(self) -> dict[str, str]:
        return {fold(other): word for word, others in self.words.items() for other in (word, *others)}

    def spellings(self) -> set[str]:
        """The folded headers that mean this column, with or without its unit."""
        stems = {self.name, self.russian.partition(",")[0], *self.aliases}
        stems |= {self.name.removesuffix(f"_{unit.replace('/', '_')}") for unit in self.units}
        return {fold(stem + unit) for stem in stems for unit in ("", *self.units)}


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    russian: str
    title: str | Promise
    key: tuple[str, ...]
    columns: tuple[Column, ...]

    def column(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    @property
    def sheet_name(self) -> str:
        return self.russian if in_russian() else self.name

    @cached_property
    def by_header(self) -> dict[str, Column]:
        return {spelling: column for column in self.columns for spelling in column.spellings()}

    @property
    def words(self) -> dict[str, str]:
        """The English words of its one column of words, if it has one, each as the user's language has it."""
        return {word: column.word(word) for column in self.columns for word in column.words}
