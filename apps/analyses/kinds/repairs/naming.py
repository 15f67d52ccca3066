"""The elements and plots of a run as its page names them, and the words that both repair pages share."""

from typing import Any

from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from apps.analyses.models import Run
from apps.core.display import Link

SOURCE = _(
    "E. A. Lukyanova, on planning the order of repairs in reclamation systems by their reliability "
    "(Institute of Land Reclamation and Grassland, National Academy of Sciences of Belarus)."
)
ASSUMPTIONS = (
    _("Reliability is the share of the harvest that is let through: 1 means that nothing is lost."),
    _("A plot is as reliable as the worst element that it depends on. Losses on one plot do not add up."),
    _("The system's reliability is the mean of its plots by area, and by crop value where that is known."),
    _("A repair makes its element fully sound."),
)


class Names:
    """A run without a system has only codes."""

    def __init__(self, run: Run) -> None:
        self.elements: dict[str, Any] = run.facts.get("elements", {})

    def text(self, code: str) -> str:
        name = self.elements.get(code, {}).get("name")
        return f"{code} · {name}" if name else code

    def short(self, code: str) -> str:
        return Truncator(self.text(code)).chars(60)

    def url(self, code: str) -> str:
        return reverse("elements-detail", args=[self.elements[code]["id"]]) if code in self.elements else ""

    def element(self, code: str) -> Link | str:
        return Link(self.text(code), self.url(code)) if code in self.elements else code


def codes(listed: list[str], total: int | None = None, most: int = 20) -> str:
    """Codes in one cell, with an ellipsis if there are more."""
    shown = listed[:most]
    return "; ".join(shown) + ("; …" if (total or len(listed)) > len(shown) else "")


def with_currency(label: str, run: Run) -> str:
    return f"{label}, {run.district.currency}" if run.district.currency else label
