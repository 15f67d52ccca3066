"""Why a file, or a row of it, cannot be imported."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NoReturn

from django.utils.translation import gettext as _

_FLAGS = {
    "sheet": "--sheet NAME",
    "encoding": "--encoding NAME",
    "dates": "--dates day-first | month-first",
    "decimal": "--decimal comma | point",
    "columns": "--column HEADER=COLUMN",
    "words": "--word WORD=MEANING",
}


@dataclass(frozen=True, slots=True)
class Problem:
    message: str
    row: int | None = None
    """As the user's spreadsheet numbers it. `None` for a fault of the whole file."""
    column: str = ""
    """Its letter and header, such as `C (Начало)`."""
    option: str = ""
    """The field of `Options` that settles it."""

    @property
    def place(self) -> str:
        if self.row is None:
            return ""
        if self.column:
            return _("Row %(row)s, column %(column)s") % {"row": self.row, "column": self.column}
        return _("Row %(row)s") % {"row": self.row}

    @property
    def is_of_one_row(self) -> bool:
        """Whether the other rows can be taken without it. Doubt about dates or numbers concerns them all."""
        return self.row is not None and self.option in ("", "words")

    @property
    def text(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message

    def __str__(self) -> str:
        """The line that the command line prints."""
        return f"{self.text} [{_FLAGS[self.option]}]" if self.option else self.text


class TableError(ValueError):
    """A file is refused, and nothing of it is saved."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refuse_file(message: str, option: str = "") -> NoReturn:
    raise TableError([Problem(message, option=option)])
