import re
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.parsers import JSONParser

from apps.core.limits import DEEPEST_JSON

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class BoundedJSONParser(JSONParser):
    """Refuses nesting that would exhaust the stack, and text that a database cannot hold."""

    def parse(self, stream: IO[Any], media_type: Any = None, parser_context: Any = None) -> Any:
        too_deep = ParseError(
            _("The JSON is nested too deeply: the limit is %(limit)s levels.") % {"limit": DEEPEST_JSON}
        )
        try:
            data = super().parse(stream, media_type, parser_context)
        except RecursionError:
            raise too_deep from None
        level: list[Any] = [data]
        for _depth in range(DEEPEST_JSON + 1):
            if _UNSTORABLE.search("".join(item for item in level if isinstance(item, str))):
                raise ParseError(_("The JSON holds a null character or half of a surrogate pair."))
            level = [inner for item in level for inner in _inside(item)]
        if level:
            raise too_deep
        return data


def _inside(item: Any) -> Any:
    if isinstance(item, dict):
        return (*item, *item.values())
    return item if isinstance(item, list) else ()
