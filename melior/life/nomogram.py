"""The overhaul nomogram: from the cost ratio, through a curve of shape and a line of scale, to the period."""

import math

import numpy as np

from melior.life.cost_rate import best_relative_period, cost_ratio_for
from melior.life.weibull import Weibull
from melior.schema import Result

_SHAPES = (1.2, 1.4, 1.6, 2.0, 3.0, 5.0)
_ROUND_STEPS = (1, 2, 5)
_CURVE_POINTS = 40


class ShapeCurve(Result):
    shape: float
    cost_ratio: list[float]
    relative_period: list[float]
    """The best period as a share of the scale."""


class ScaleLine(Result):
    scale_h: float
    relative_period: list[float]
    period_h: list[float]


class OverhaulNomogram(Result):
    """The user's own shape and scale are among the curves and lines."""

    cost_ratio: float
    relative_period: float
    shape_curves: list[ShapeCurve]
    scale_lines: list[ScaleLine]


def overhaul_nomogram(law: Weibull, cost_ratio: float, period_h: float) -> OverhaulNomogram:
    relative = period_h / law.scale
    ratios = min(0.02, cost_ratio / 2), max(2, cost_ratio * 2)
    periods = min(0.1, relative / 2), max(3, relative * 1.5)
    curves = [_shape_curve(shape, ratios, periods) for shape in _around(law.shape, _SHAPES, 1.06)]
    return OverhaulNomogram(
        cost_ratio=cost_ratio,
        relative_period=relative,
        shape_curves=curves,
        scale_lines=[
            ScaleLine(scale_h=scale, relative_period=list(periods), period_h=[scale * p for p in periods])
            for scale in _around(law.scale, _round_scales(law.scale), 1.2)
        ],
    )


def _around(own: float, usual: tuple[float, ...], clearance: float) -> list[float]:
    """The user's value among the usual ones, less those so near that their labels would collide."""
    return sorted([own, *(value for value in usual if not own / clearance < value < own * clearance)])


def _round_scales(scale_h: float) -> tuple[float, ...]:
    decade = math.floor(math.log10(scale_h))
    values = (float(f"{step}e{decade + shift}") for shift in (-1, 0, 1) for step in _ROUND_STEPS)
    return tuple(value for value in values if scale_h / 5 <= value <= scale_h * 5)


def _shape_curve(shape: float, ratios: tuple[float, float], periods: tuple[float, float]) -> ShapeCurve:
    """The part of a curve that lies within the panel."""
    ends = [best_relative_period(shape, ratio) or math.inf for ratio in ratios]
    first, last = np.clip(ends, *periods)
    relative = np.geomspace(first, last, _CURVE_POINTS)
    return ShapeCurve(
        shape=shape, cost_ratio=cost_ratio_for(shape, relative).tolist(), relative_period=relative.tolist()
    )
