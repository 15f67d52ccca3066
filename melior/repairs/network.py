"""How reliable is a system?

A plot is as reliable as the worst element that it depends on, and 1 if there is none. The system's
reliability is the mean over its plots, each weighted by its area times its crop's value:

    R = sum(w_p * min(P_e for e serving p)) / sum(w_p)

A repair sets an element's P to 1. Source: E. A. Lukyanova, Institute of Land Reclamation and Grassland,
National Academy of Sciences of Belarus.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from melior.arrays import Floats, Indices, Mask
from melior.repairs.system import RepairSystem, money


@dataclass(frozen=True)
class Network:
    """A system as arrays. A link joins a plot to a faulty element.

    The links are sorted by plot, and within a plot from the worst element up: that is the plot's ladder.
    """

    reliability: Floats
    cost: Floats
    """Zero where it is not known."""
    weight: Floats
    area_ha: Floats
    link_plot: Indices
    link_element: Indices

    @classmethod
    def of(cls, system: RepairSystem) -> Self:
        place = {element.code: index for index, element in enumerate(system.elements)}
        plots = system.plots
        reliability = np.array([element.reliability for element in system.elements], float)
        return cls(
            reliability=reliability,
            cost=np.array([element.cost or 0 for element in system.elements], float),
            weight=np.array([plot.weight for plot in plots]),
            area_ha=np.array([plot.area_ha for plot in plots]),
            link_plot=np.repeat(np.arange(len(plots)), [len(plot.elements) for plot in plots]),
            link_element=np.array([place[code] for plot in plots for code in plot.elements], np.intp),
        ).with_conditions(reliability)

    def with_conditions(self, reliability: Floats) -> Self:
        """The same network in another state, in which no element that was sound is faulty."""
        faulty = reliability[self.link_element] < 1
        plot, element = self.link_plot[faulty], self.link_element[faulty]
        rank = np.argsort(np.argsort(reliability, kind="stable"))
        order = np.argsort(plot * len(rank) + rank[element])
        return replace(self, reliability=reliability, link_plot=plot[order], link_element=element[order])

    def after(self, repaired: Mask) -> Self:
        return self.with_conditions(np.where(repaired, 1.0, self.reliability))

    @cached_property
    def ladder_starts(self) -> Indices:
        """Plot p has the links from `ladder_starts[p]` up to `ladder_starts[p + 1]`."""
        return np.searchsorted(self.link_plot, np.arange(len(self.weight) + 1))

    @cached_property
    def share(self) -> Floats:
        return self.weight / self.weight.sum()

    @property
    def no_repairs(self) -> Mask:
        return np.zeros(len(self.reliability), bool)

    def plot_levels(self, repaired: Mask) -> Floats:
        """Each plot's reliability after some repairs."""
        levels = np.ones(len(self.weight))
        np.minimum.at(levels, self.link_plot, np.where(repaired, 1.0, self.reliability)[self.link_element])
        return levels

    def level(self, repaired: Mask) -> float:
        """The system's reliability after some repairs."""
        return float(np.average(self.plot_levels(repaired), weights=self.weight / self.weight.max()))

    def spent(self, repaired: Mask) -> float:
        return money(self.cost[repaired].sum())

    def useful_links(self, repaired: Mask) -> Mask:
        """The links whose element, were it left out of the repairs, would hold its plot lower."""
        below = self.reliability[self.link_element] < self.plot_levels(repaired)[self.link_plot]
        return below & (self.weight[self.link_plot] > 0)

    def useful(self, repaired: Mask) -> Mask:
        """The repairs that add something. All the others can be dropped together at no loss."""
        useful = self.no_repairs
        useful[self.link_element[self.useful_links(repaired)]] = True
        return useful
