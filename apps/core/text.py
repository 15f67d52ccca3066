"""Text prepared for searching and sorting, which SQLite does only for ASCII."""

import re


def fold(text: str) -> str:
    """Text as it is compared: in one letter case, with `ё` as `е` and single spaces."""
    return " ".join(text.casefold().replace("ё", "е").split())


def natural_order(code: str) -> str:
    """A key under which `К-2` comes before `К-10`."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(8), fold(code))[:200]
