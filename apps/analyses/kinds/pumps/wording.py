"""Figures and phrases that the pages about pumps share."""

import math
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from apps.core import display


def rough(value: float | None) -> str:
    """To three figures, which is all that a sample of lives can support."""
    return display.number(value, 2 - math.floor(math.log10(abs(value))) if value else 0)


def span(least: float, most: float) -> str:
    return _("likely from %(least)s to %(most)s") % {"least": rough(least), "most": rough(most)}


def pumps_scope(facts: Mapping[str, Any]) -> str:
    """Which pumps a run is about."""
    if "pump_type" not in facts:
        return ""
    sentences = [_("Pumps of type %(type)s.") % {"type": facts["pump_type"]}]
    if facts["pooled"]:
        sentences.append(_("The district's systems are pooled."))
    if facts["water"]:
        sentences.append(_("Only wells within the chosen salinity and sand."))
    return " ".join(sentences)
