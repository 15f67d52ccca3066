"""Water and power each flow one way, so neither `parent` nor `powered_by` may lead back to its start."""

from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from django.utils.translation import gettext as _

Key = TypeVar("Key", bound=Hashable)


def find_cycle(links: Mapping[Key, Key | None]) -> list[Key]:
    """The keys of the first cycle in a map from each key to the next, or nothing."""
    cleared: set[Key] = set()
    for start in links:
        way: dict[Key, int] = {}
        key: Key | None = start
        while key is not None and key not in cleared:
            if key in way:
                return list(way)[way[key] :]
            way[key] = len(way)
            key = links.get(key)
        cleared.update(way)
    return []


def cycle_message(codes: Sequence[str]) -> str:
    shown = codes if len(codes) <= 12 else [*codes[:6], "…", *codes[-5:]]
    return _("These elements form a cycle: %(codes)s.") % {"codes": " → ".join([*shown, codes[0]])}
