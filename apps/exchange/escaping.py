"""Keeping text as text on its way through a spreadsheet, by an apostrophe that the reader takes off again."""

import re

_DASH = r"[-\u2010-\u2015\u2212]{1,3}"
NOTHING = rf"{_DASH}(?:\s*(?:₽|р\.))?"
"""A cell that holds only this is empty. Excel's accounting format puts the currency after its dash."""
_DITTO = rf"""(?:(?:{_DASH} ?)?(?:["«»„“”〃]|//|\|\|)(?: ?{_DASH})?|[Тт]о же\.?)"""

# What is left of a value in a CSV, when the spreadsheet that saved it had spoiled it.
ERROR = re.compile(r"#(?:Н/Д|(?:ССЫЛКА|ЗНАЧ|ЧИСЛО|ДЕЛ/0|REF|VALUE|NUM|DIV/0)!|(?:ИМЯ|NAME)\?|###+)")
ROUNDED_CODE = re.compile(r"\d[.,]\d+E\+\d\d")
DATED_CODE = re.compile(r"\d\d\.(?:янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)")

_WHOLE_DITTO = re.compile(rf"\s*{_DITTO}\s*")
_SPOILED = "|".join(pattern.pattern for pattern in (ERROR, ROUNDED_CODE, DATED_CODE))
_RISKY_IN_WORKBOOK = re.compile(rf"'*(?:{NOTHING}|{_DITTO})\Z")
_RISKY_IN_CSV = re.compile(rf"'*(?:[=+\-@\t\r＝＋－＠]|(?:{NOTHING}|{_DITTO}|{_SPOILED})\Z)")


def is_ditto(text: str) -> bool:
    """Whether a cell says "the same as above"."""
    return bool(_WHOLE_DITTO.fullmatch(text))


def escape(text: str, *, in_csv: bool) -> str:
    """A workbook marks its text cells itself. In CSV, only the apostrophe stops `=1+1` being a formula."""
    return f"'{text}" if (_RISKY_IN_CSV if in_csv else _RISKY_IN_WORKBOOK).match(text) else text


def unescape(text: str, *, in_csv: bool) -> str:
    return text[1:] if text[:1] == "'" and escape(text[1:], in_csv=in_csv) == text else text
