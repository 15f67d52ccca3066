"""Remembering how a district's own headers and words were matched."""

from collections.abc import Mapping
from dataclasses import replace

from apps.accounts.models import District
from apps.exchange.columns import Table, fold
from apps.exchange.models import Matching
from apps.exchange.reading import Options
from apps.exchange.reading.header import UNNAMED


def merged(old: Mapping[str, str], new: Mapping[str, str]) -> dict[str, str]:
    replaced = set(map(fold, new))
    return {text: meaning for text, meaning in old.items() if fold(text) not in replaced} | dict(new)


def with_remembered(options: Options, district: District, table: str) -> Options:
    known = Matching.objects.of(district).filter(table=table).first() or Matching()
    return replace(
        options, columns=merged(known.columns, options.columns), words=merged(known.words, options.words)
    )


def remember(options: Options, district: District, table: Table) -> None:
    """Only unknown headers are kept: leaving out a known column once must not do so for ever."""
    options = with_remembered(options, district, table.name)
    columns = {
        text: name
        for text, name in options.columns.items()
        if name and fold(text) not in table.by_header and not UNNAMED.fullmatch(text)
    }
    words = {word: meaning for word, meaning in options.words.items() if meaning}
    Matching.objects.update_or_create(
        district=district, table=table.name, defaults={"columns": columns, "words": words}
    )
