"""What the user may say about a file, where the file does not say it itself."""

from dataclasses import dataclass, field
from typing import Literal

from apps.core.typed.dates import DateOrder


@dataclass(frozen=True)
class Options:
    sheet: str | None = None
    encoding: str | None = None
    dates: DateOrder | None = None
    decimal: Literal["comma", "point"] | None = None
    columns: dict[str, str] = field(default_factory=dict)
    """A header of the file, and the name of the column that it means. An empty name leaves it out."""
    words: dict[str, str] = field(default_factory=dict)
    """A word of the file, and the English word for a type, kind or trade that it means."""
