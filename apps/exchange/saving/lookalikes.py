"""Codes that nobody could tell apart on paper: `K-7` with a Latin K is the known `К-7`."""

from collections import defaultdict
from collections.abc import Collection

from django.utils.translation import gettext as _

from apps.core.typed.text import excerpt
from apps.exchange.reading import Reading
from apps.exchange.reading.records import find_repeats

_SAME_LOOK = str.maketrans(
    "ABCEHKMOPTXaceopxy\u2010\u2011\u2012\u2013\u2014\u2212", "АВСЕНКМОРТХасеорху------"
)
_MOST_NAMED = 10


def respell(reading: Reading, name: str, known: Collection[str], *, adds_codes: bool) -> None:
    """Give each unknown code of a column the spelling of the one known code that looks the same.

    Where the column `adds_codes`, a new code is known from its first row on.
    """
    values = reading.values[name]
    cells = (cell if isinstance(cell, tuple) else (cell,) for cell in dict.fromkeys(values) if cell)
    unknown = dict.fromkeys(code for cell in cells for code in cell if code not in known)
    spellings = defaultdict(list)
    for code in known if unknown else ():
        spellings[_look(code)].append(code)
    right = {}
    for code in unknown:
        alike = spellings[_look(code)]
        if len(alike) == 1:
            right[code] = alike[0]
        elif adds_codes and not alike:
            alike.append(code)
    if not right:
        return
    reading.values[name] = [
        tuple(right.get(code, code) for code in cell) if isinstance(cell, tuple) else right.get(cell, cell)
        for cell in values
    ]
    named = [f"“{excerpt(code)}”" for code in dict.fromkeys(right.values())]
    message = _("Typed with look-alike letters, dashes or spaces, and read as the same codes: %(codes)s.")
    reading.remarks.append(
        message % {"codes": ", ".join(named[:_MOST_NAMED]) + "…" * (len(named) > _MOST_NAMED)}
    )
    find_repeats(reading)


def _look(code: str) -> str:
    return " ".join(code.translate(_SAME_LOOK).split())
