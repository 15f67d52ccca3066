"""Water and power each flow one way, so neither `parent` nor `powered_by` may lead back to its start."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import TypeVar

from django.utils.translation import gettext as _

Key = TypeVar("Key", bound=Hashable)


def find_cycles(links: Mapping[Key, Key | None]) -> Iterator[list[Key]]:
    """The keys of each cycle in a map from each key to the next."""
    cleared: set[Key] = set()
    for start in links:
        way: dict[Key, int] = {}
        key: Key | None = start
        while key is not None and key not in cleared:
            if key in way:
                yield list(way)[way[key] :]
                break
            way[key] = len(way)
            key = links.get(key)
        cleared.update(way)


def cycle_message(codes: Sequence[str]) -> str:
    shown = codes if len(codes) <= 12 else [*codes[:6], "…", *codes[-5:]]
    return _("These elements form a cycle: %(codes)s.") % {"codes": " → ".join([*shown, codes[0]])}
