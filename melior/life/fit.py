"""`life-fit`: how long do these units last, and do they wear out?

Source: Kh. I. Yakubov, V. G. Nasonov and V. T. Nasyrov, recommendations on servicing the equipment of
vertical drainage systems (SANIIRI, Tashkent, 1985). Censoring, late entry and bounds are our additions.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator
from scipy.special import ndtr, ndtri

from melior.arrays import Floats
from melior.errors import refuse
from melior.life.likelihood import Maximum, maximise_likelihood
from melior.life.paper import fit_on_paper, paper_points
from melior.life.sample import LifeRecord, Sample
from melior.life.weibull import Weibull
from melior.messages import Message, say
from melior.schema import Confidence, Result, WithDefaults

MOST_RECORDS = 500_000
MOST_FAILURES_ON_PAPER = 2_000_000
ENOUGH_FAILURES = 30
"""The source asks for 30 to 40."""

_BAND_POINTS = 41


class LifeFitInput(WithDefaults):
    records: Annotated[list[LifeRecord], Field(max_length=MOST_RECORDS)]
    """Every unit, those still running too: leaving them out makes life look far too short."""
    method: Literal["mle", "probability-paper"] = "mle"
    """The greatest likelihood, or the published least squares on probability paper."""
    confidence: Confidence = 0.9
    """Of the two-sided bounds."""

    @cached_property
    def sample(self) -> Sample:
        return Sample.of(self.records)

    @model_validator(mode="after")
    def _check_sample(self) -> Self:
        self.sample.refuse_if_unfit("records")
        if self.method == "probability-paper":
            _refuse_if_unfit_for_paper(self.sample)
        return self


def _refuse_if_unfit_for_paper(sample: Sample) -> None:
    if sample.between_visits.any() or sample.entry.any():
        refuse(
            "method",
            "Probability paper needs units watched from new, and the exact age of each failure. "
            "Fit these records by likelihood.",
        )
    if np.ptp(np.log(sample.age[sample.failed])) == 0:
        refuse("method", "A line on probability paper needs failures at two different ages at least.")
    if sample.failures > MOST_FAILURES_ON_PAPER:
        refuse("method", "Probability paper takes at most {limit} failures.", limit=MOST_FAILURES_ON_PAPER)


class PaperPoint(Result):
    age: float
    failed_share: float
    """The share of units that the records show to have failed by this age."""
    height: float
    """`ln(-ln(1 - failed_share))`, the paper's vertical axis."""


class PaperBand(Result):
    """The fitted line, and its bounds at each age, as heights on the paper."""

    age: list[float]
    height: list[float]
    lower: list[float]
    upper: list[float]


class LifeFitResult(Result):
    shape: float
    scale: float
    """The age by which 63.2% have failed, in the records' unit of time."""
    shape_bounds: tuple[float, float]
    scale_bounds: tuple[float, float]
    mean_life: float
    b10_life: float
    """The age by which a tenth have failed."""
    wears_out: bool
    """Whether the records show a shape above 1, by a likelihood-ratio test as strict as the bounds."""
    wear_out_p_value: float
    """The chance of so strong a sign of wear among units that fail at random."""
    failures: int
    running: int
    """Units still running, or removed while sound."""
    log_likelihood: float
    """At its maximum, whichever the method."""
    r_squared: float | None
    """How straight the points lie on the paper, up to 1. Undefined below three different ages."""
    largest_gap: float
    """The greatest difference in failed share between a point and the law."""
    points: list[PaperPoint]
    """The failures on probability paper; of a large sample, a few hundred of them."""
    band: PaperBand
    warnings: list[Message]


def life_fit(case: LifeFitInput) -> LifeFitResult:
    """Fit a Weibull law to the ages of failed and running units."""
    sample = case.sample
    maximum = maximise_likelihood(sample)
    law = maximum.law if case.method == "mle" else fit_on_paper(sample)
    tail = (1 - case.confidence) / 2
    deviations = -float(ndtri(tail))
    shape_error, height_error = np.sqrt(maximum.covariance.diagonal())
    p_value = _wear_out_p_value(maximum)
    age, hazard = paper_points(sample, law)
    failed_share, height = -np.expm1(-hazard), np.log(hazard)
    largest_gap = _largest_gap(age, failed_share, law)
    return LifeFitResult(
        shape=law.shape,
        scale=law.scale,
        shape_bounds=_bounds(law.shape, deviations * shape_error),
        scale_bounds=_bounds(law.scale, deviations * height_error / maximum.law.shape),
        mean_life=law.mean_life,
        b10_life=law.age_at(0.1),
        wears_out=p_value < tail,
        wear_out_p_value=p_value,
        failures=sample.failures,
        running=sum(record.count or 1 for record in case.records if not record.failed),
        log_likelihood=maximum.log_likelihood,
        r_squared=_r_squared(np.log(age), height),
        largest_gap=largest_gap,
        points=[
            PaperPoint(age=at, failed_share=share, height=level)
            for at, share, level in zip(age, failed_share, height, strict=True)
        ],
        band=_band(law, maximum.covariance, deviations, sample.age[sample.failed]),
        warnings=list(_warnings(sample, law, largest_gap)),
    )


def _bounds(value: float, log_margin: float) -> tuple[float, float]:
    if log_margin > 300:
        refuse("records", "These failures say too little to put any bounds on the life. Add more records.")
    return value * math.exp(-log_margin), value * math.exp(log_margin)


def _wear_out_p_value(maximum: Maximum) -> float:
    """One-sided: without wear, the signed root of twice the log-likelihood ratio is about normal."""
    gain = max(maximum.log_likelihood - maximum.log_likelihood_without_wear, 0)
    return float(ndtr(-math.copysign(math.sqrt(2 * gain), maximum.law.shape - 1)))


def _r_squared(log_age: Floats, height: Floats) -> float | None:
    if len(np.unique(log_age)) < 3 or np.ptp(height) == 0:
        return None
    return float(np.corrcoef(log_age, height)[0, 1] ** 2)


def _largest_gap(age: Floats, failed_share: Floats, law: Weibull) -> float:
    return float(np.abs(failed_share - law.failed_share(age)).max(initial=0))


def _band(law: Weibull, covariance: Floats, deviations: float, failure_ages: Floats) -> PaperBand:
    """Spans the failures, and at least the ages by which a tenth and 63.2% have failed."""
    log_scale = math.log(law.scale)
    seen = law.shape * (np.log(failure_ages) - log_scale)
    height = np.linspace(min(seen.min(), -2.3) - 0.2, max(seen.max(), 0) + 0.2, _BAND_POINTS)
    margin = deviations * np.sqrt(
        covariance[0, 0] * height**2 + 2 * covariance[0, 1] * height + covariance[1, 1]
    )
    return PaperBand(
        age=[math.exp(log_scale + level / law.shape) for level in height],
        height=height.tolist(),
        lower=(height - margin).tolist(),
        upper=(height + margin).tolist(),
    )


def _warnings(sample: Sample, law: Weibull, largest_gap: float) -> Iterator[Message]:
    if sample.failures < ENOUGH_FAILURES:
        yield say(
            "The method asks for 30 to 40 failures, and these records have {failures}. "
            "Take the figures as rough, and mind their bounds.",
            failures=sample.failures,
        )
    # Kolmogorov's distance of a true Weibull sample from its own fit seldom passes 1 / sqrt(failures).
    if largest_gap > max(1 / math.sqrt(sample.failures), 0.05):
        yield say(
            "The failures stray from the fitted line. "
            "The records may mix different units, working conditions or causes of failure."
        )
    if law.scale > 1.5 * sample.age.max():
        yield say(
            "Most units outlive the oldest one on record, so the scale and the mean life are extrapolated."
        )
