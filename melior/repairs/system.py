"""A system as both repair analyses take it: elements in some condition, and plots that depend on them."""

from collections.abc import Container, Iterable
from itertools import compress
from typing import Literal, Self

from pydantic import Field, model_validator

from melior.errors import InputError, Problem, refuse, refuse_repeats
from melior.messages import Message, say
from melior.parsing import MOST_PROBLEMS
from melior.schema import Amount, Code, Input, Probability, WithDefaults

MOST_ELEMENTS = 200_000
MOST_PLOTS = 400_000
MOST_LINKS = 5_000_000

Rule = Literal["gain", "gain-per-cost"]


class RepairElement(Input):
    code: Code
    reliability: Probability
    """The share of the harvest that the element lets through. 1 is sound."""
    cost: Amount | None = None
    """What it costs to make the element sound."""


class RepairPlot(Input):
    code: Code
    area_ha: Amount
    elements: list[Code] = Field(max_length=MOST_ELEMENTS)
    """The codes of all the elements that the plot depends on."""
    value_per_ha: Amount | None = None
    """The value of a year's harvest from one hectare when all is sound. For all plots or for none."""

    @property
    def weight(self) -> float:
        return self.area_ha if self.value_per_ha is None else self.area_ha * self.value_per_ha


class RepairSystem(WithDefaults):
    elements: list[RepairElement] = Field(max_length=MOST_ELEMENTS)
    plots: list[RepairPlot] = Field(min_length=1, max_length=MOST_PLOTS)

    @model_validator(mode="after")
    def _check_system(self) -> Self:
        refuse_repeats("elements[{}].code", (element.code for element in self.elements))
        refuse_repeats("plots[{}].code", (plot.code for plot in self.plots))
        self._check_links()
        self._check_weights()
        return self

    def _check_links(self) -> None:
        if sum(len(plot.elements) for plot in self.plots) > MOST_LINKS:
            refuse("plots", "The plots name more than {most} elements between them.", most=MOST_LINKS)
        known = {element.code for element in self.elements}
        for index, plot in enumerate(self.plots):
            if len(known.intersection(plot.elements)) < len(plot.elements):
                check_codes(f"plots[{index}].elements", plot.elements, known, owner=plot.code)

    def _check_weights(self) -> None:
        unvalued = [(index, plot) for index, plot in enumerate(self.plots) if plot.value_per_ha is None]
        if 0 < len(unvalued) < len(self.plots):
            cause = say("Give a crop value for every plot or for none.")
            raise InputError(
                Problem(f"plots[{index}].value_per_ha", cause, plot.code)
                for index, plot in unvalued[:MOST_PROBLEMS]
            )
        if not any(plot.area_ha for plot in self.plots):
            refuse("plots[0].area_ha", "At least one plot must have an area.")
        if not any(plot.weight for plot in self.plots):
            refuse("plots[0].value_per_ha", "At least one plot with an area must have a crop of some value.")

    def require_costs(self, but_for: Container[str] = ()) -> None:
        """Name every faulty element that has no cost, since none may be taken as free."""
        cause = say("This element is faulty, so the cost of its repair is needed.")
        problems = [
            Problem(f"elements[{index}].cost", cause, element.code)
            for index, element in enumerate(self.elements)
            if element.reliability < 1 and element.cost is None and element.code not in but_for
        ]
        if problems:
            raise InputError(problems[:MOST_PROBLEMS])

    @property
    def area_ha(self) -> float:
        return sum(plot.area_ha for plot in self.plots)

    @property
    def harvest_value(self) -> float | None:
        """The value of a year's harvest when all is sound, if crop values are known."""
        return None if self.plots[0].value_per_ha is None else sum(plot.weight for plot in self.plots)

    def codes(self, marked: Iterable[object]) -> list[str]:
        """The codes of the elements that are marked, in the order of the input."""
        return [element.code for element in compress(self.elements, marked)]

    def warnings(self) -> list[Message]:
        used = {code for plot in self.plots for code in plot.elements}
        idle = [e.code for e in self.elements if e.reliability < 1 and e.code not in used]
        if not idle:
            return []
        return [
            say(
                "Faulty elements that no plot depends on: {count} ({codes}). Their repair gains nothing "
                "here, so check the plots' elements.",
                count=len(idle),
                codes=listed(idle),
            )
        ]


def check_codes(field: str, codes: list[str], known: set[str], owner: str = "") -> None:
    """Refuse the first code of a list that is unknown or repeated."""
    seen: set[str] = set()
    for index, code in enumerate(codes):
        if code not in known:
            cause = say("There is no element “{code}”.", code=code)
        elif code in seen:
            cause = say("“{code}” is listed twice.", code=code)
        else:
            seen.add(code)
            continue
        raise InputError([Problem(f"{field}[{index}]", cause, owner)])


def listed(codes: list[str]) -> str:
    return ", ".join(codes[:10]) + ("…" if len(codes) > 10 else "")


def money(amount: float) -> float:
    """A sum without the noise of floats, so that 0.1 and 0.2 cost 0.3."""
    return float(f"{amount:.15g}")
