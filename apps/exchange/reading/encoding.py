"""Step two: the encoding of a text file.

Unicode shows itself. Among the one-byte code pages, each reading of the file's words is given a cost, roughly
minus the logarithm of its chance as Russian or Western text, and a clear winner is taken. General detectors
guess on a table of a few short words, and do not say when they are guessing.
"""

import codecs
import math
import re
from itertools import islice, pairwise
from typing import NoReturn

from django.utils.translation import gettext as _

from apps.core.typed.text import excerpt
from apps.exchange.problems import refuse_file

CODE_PAGES = {"windows-1251": 0.0, "windows-1252": 1.0, "koi8-r": 2.0, "cp866": 2.0, "mac-cyrillic": 3.0}
"""Each with a starting cost for being rarer than the first."""
ENCODINGS = ("utf-8", "utf-16", *CODE_PAGES)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_WORD = re.compile(rb"[A-Za-z]?[\x80-\xff][A-Za-z\x80-\xff]*[-0-9]?")
_WORDS_READ = 5000
_CLEAR_LEAD = 2.0
_MOST_COST_PER_LETTER = 6.5

_LETTERS_BY_FREQUENCY = {"оеаи": 0.08, "нтсрвлк": 0.05, "мдпуя": 0.026, "ыьгзбчй": 0.016, "хжшюц": 0.007}
_COSTS = {
    **dict.fromkeys("ўіїєґ", 8.5),
    **dict.fromkeys("щэфё", 5.8),
    "ъ": 7.5,
    **{letter: -math.log(share) for letters, share in _LETTERS_BY_FREQUENCY.items() for letter in letters},
    **dict.fromkeys("àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßœšž", 4.5),
    **dict.fromkeys("\u00a0–—«»№°’“”„…", 3.5),
    **dict.fromkeys("±²³·×§€£µº½", 6.0),
}
_ODD_CHARACTER = 13.0


def find_encoding(content: bytes, chosen: str | None = None) -> str:
    """The name of an encoding in which the whole file can be read. A byte-order mark outranks a choice."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    name = marked or (_known(chosen) if chosen else None)
    if name in (None, "utf-16") and not marked:
        name = _unmarked_utf16(content) or (name and "utf-16-le")
    if name is None:
        _refuse_binary(content)
        name = "utf-8" if _is_mostly_utf8(content) else _code_page(content)
    try:
        content.decode(name)
    except UnicodeDecodeError as error:
        _refuse_bytes(content, name, error)
    return name


def _known(name: str) -> str:
    try:
        "text".encode(name).decode(name)
        codec = codecs.lookup(name).name
    except (LookupError, ValueError):
        codec = None
    if codec in (None, "idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7"):
        refuse_file(
            _("There is no encoding “%(name)s”. The usual ones are %(names)s.")
            % {"name": excerpt(name), "names": ", ".join(ENCODINGS)},
            "encoding",
        )
    return next((usual for usual in ENCODINGS if codecs.lookup(usual).name == codec), name)


def _unmarked_utf16(content: bytes) -> str | None:
    """In Latin and Cyrillic text, every other byte is 0 or 4."""
    for name, high, low in (("utf-16-le", 1, 0), ("utf-16-be", 0, 1)):
        highs, lows = content[high:4000:2], content[low:4000:2]
        if highs.count(0) + highs.count(4) > 0.8 * len(highs) and lows.count(0) < 0.1 * len(lows):
            return name
    return None


def _refuse_binary(content: bytes) -> None:
    start = content[:4000]
    if len(_CONTROLS.findall(start)) > max(4, 0.05 * len(start)):
        refuse_file(_("This file is not a table. Use CSV, XLSX, XLS or ODS."))


def _is_mostly_utf8(content: bytes) -> bool:
    """Text in a code page is valid UTF-8 only here and there, by chance."""
    high = len(content) - len(content.decode("ascii", "ignore"))
    invalid = len(content) - len(content.decode("utf-8", "ignore").encode())
    return invalid <= 0.3 * high


def _code_page(content: bytes) -> str:
    words = list(dict.fromkeys(word[0] for word in islice(_WORD.finditer(content), _WORDS_READ)))
    readings = {name: [word.decode(name, "replace") for word in words] for name in CODE_PAGES}
    costs = {name: CODE_PAGES[name] + sum(map(_cost, readings[name])) for name in CODE_PAGES}
    best, *others = sorted(costs, key=costs.__getitem__)
    letters = sum(byte > 127 for word in words for byte in word)
    if costs[best] - CODE_PAGES[best] > _MOST_COST_PER_LETTER * letters:
        refuse_file(
            _("The file's encoding is not a usual one. Name it, or save the file as UTF-8."), "encoding"
        )
    for rival in others:
        if costs[rival] - costs[best] < _CLEAR_LEAD and readings[rival] != readings[best]:
            one, other = next(
                pair for pair in zip(readings[best], readings[rival], strict=True) if len(set(pair)) > 1
            )
            refuse_file(
                _("The encoding is unclear: “%(one)s” in %(first)s, or “%(other)s” in %(second)s.")
                % {"one": excerpt(one), "first": best, "other": excerpt(other), "second": rival},
                "encoding",
            )
    return best


def _cost(word: str) -> float:
    cost = sum(_COSTS.get(letter.lower(), _ODD_CHARACTER) for letter in word if not letter.isascii())
    letters = [letter for letter in word if letter.isalpha()]
    if len(letters) == 1 and not letters[0].isascii():
        # A letter alone is mostly a capital in a Russian code, such as К-7.
        cost += 3.0 * (letters[0].islower() or not _is_cyrillic(letters[0]))
    return cost + sum(_cost_of_pair(*pair) for pair in pairwise(word))


def _cost_of_pair(first: str, second: str) -> float:
    if first in "–—…»°’”“„№" and second.islower() and (first != "’" or _is_cyrillic(second)):
        return 5.0  # where another code page has a capital
    if first == "\u00a0" and second.islower() and _is_cyrillic(second):
        return 3.0
    if first.isalpha() and second in "«„№":
        return 4.0
    if not (first.isalpha() and second.isalpha()) or (first + second).isascii():
        return 0.0
    cost = 6.0 if first.islower() and second.isupper() else 0.3 * second.isupper()
    if _is_cyrillic(first) != _is_cyrillic(second):
        return cost + 6.0
    two_accents = not (_is_cyrillic(first) or first.isascii() or second.isascii())
    return cost + 3.0 * two_accents


def _is_cyrillic(letter: str) -> bool:
    return "\u0400" <= letter <= "\u04ff"


def _refuse_bytes(content: bytes, name: str, error: UnicodeDecodeError) -> NoReturn:
    if error.reason in ("unexpected end of data", "truncated data"):
        refuse_file(_("The file is cut off in the middle of a letter. Copy it again."))
    line = content[: error.start].decode(name, "ignore").count("\n") + 1
    refuse_file(
        _("Line %(line)s is not in the encoding %(name)s. Retype it, or name the right encoding.")
        % {"line": line, "name": name},
        "encoding",
    )
