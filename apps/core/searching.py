"""Finding records by the words in them.

A common word soon fills a page when the list is read in its order. A rare one would have the whole list read,
so it is looked up in the text index. Both ways give the same records.
"""

from typing import Any

from django.db.models import Q, QuerySet

from apps.core import text_index
from apps.core.text import fold

_MOST_WORDS = 8
SAMPLE = 500
"""How many of a list's first records show whether a word is rare. A shorter list is simply read."""
_RARE = 0.015
"""In a million records, the two ways take about as long for a word that this share of them hold."""


def search(records: QuerySet, text: str, **through: QuerySet) -> QuerySet:
    """The records that hold every word of `text`, in any letter case, or whose linked records do.

    `through` gives each link all the records that it may lead to, so that they can be searched just once.
    """
    words = fold(text).split()[:_MOST_WORDS]
    rare = _rare_word(records, words, list(through))
    for word in words:
        if rare and word != rare:
            # Few rows are left, so each follows its links. A subquery makes PostgreSQL read the whole table.
            linked = [Q(**{f"{link}__search_text__contains": word}) for link in through]
        else:
            linked = [Q(**{f"{link}__in": search(ends, word)}) for link, ends in through.items()]
        if word == rare:
            records = records.filter(_looked_up(records.model, word, linked))
        else:
            records = records.filter(Q(Q(search_text__contains=word), *linked, _connector=Q.OR))
    return records


def _rare_word(records: QuerySet, words: list[str], links: list[str]) -> str | None:
    """The word that is best looked up in the index, if any is."""
    words = list(filter(text_index.can_find, words))
    if not (words and text_index.wants_index(records.model)):
        return None
    first = records.model._base_manager.filter(pk__in=records.values("pk")[:SAMPLE]).order_by()
    rows = first.values_list("search_text", *(f"{link}__search_text" for link in links))
    sample = [" ".join(filter(None, texts)) for texts in rows]
    holding = {word: sum(word in text for text in sample) for word in words}
    rarest = min(words, key=lambda word: (holding[word], -len(word)))
    is_worth_it = len(sample) == SAMPLE and holding[rarest] < _RARE * SAMPLE
    return rarest if is_worth_it and text_index.is_ready(records.model) else None


def _looked_up(model: Any, word: str, linked: list[Q]) -> Q:
    every = model._base_manager.order_by().values("pk")
    own = every.filter(pk__in=text_index.candidates(model, word), search_text__contains=word)
    return Q(pk__in=own.union(*map(every.filter, linked), all=True))
