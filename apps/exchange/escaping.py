"""Keeping text as text on its way through a spreadsheet, by an apostrophe that the reader takes off again."""

import re

DASH = r"[-\u2010-\u2015\u2212]{1,3}"
"""A cell that holds only this is empty."""

_RISKY_IN_WORKBOOK = re.compile(rf"'*{DASH}\Z")
_RISKY_IN_CSV = re.compile(rf"'*(?:[=+\-@\t\r＝＋－＠]|{DASH}\Z)")


def escape(text: str, *, in_csv: bool) -> str:
    """A workbook marks its text cells itself. In CSV, only the apostrophe stops `=1+1` being a formula."""
    return f"'{text}" if (_RISKY_IN_CSV if in_csv else _RISKY_IN_WORKBOOK).match(text) else text


def unescape(text: str, *, in_csv: bool) -> str:
    return text[1:] if text[:1] == "'" and escape(text[1:], in_csv=in_csv) == text else text
