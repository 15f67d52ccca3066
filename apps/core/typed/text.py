"""What every typed value shares: stray characters, and the two ways in which reading one can fail."""

import unicodedata

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
_LOOKALIKES = _INVISIBLE | str.maketrans("\u2010\u2011\u2012\u2013\u2014\u2212", "------")
# Left to NFKC, 10² would become 102.
_POWERS = {ord(power): f"^{power}" for power in "⁰¹²³⁴⁵⁶⁷⁸⁹"}
_SHOWN_LENGTH = 60


class UnreadableError(ValueError):
    """The text is not a value of the wanted kind. The message is for the person who typed it."""


class AmbiguousError(UnreadableError):
    """The text has two readings, and nothing tells which is meant."""


def plain(text: str) -> str:
    """The text with ordinary digits, hyphens and single spaces, and none at its ends."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_POWERS)).translate(_LOOKALIKES)
    return " ".join(text.split())


def excerpt(value: object) -> str:
    """A value as a message quotes it: on one line, short, and with nothing that a terminal would obey."""
    text = " ".join(str(value).split())
    shown = "".join(letter if letter.isprintable() else "\ufffd" for letter in text[:_SHOWN_LENGTH])
    return shown + "…" * (len(text) > _SHOWN_LENGTH)
