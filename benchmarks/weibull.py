"""`fit_weibull` against other libraries' fits of the same law. Needs the `bench` extra.

Each peer is called as its manual shows, with plots and printing off, and must reach the same answer.
Some of them also work out bounds, which `fit_weibull` does not; `life-fit`, which does, is timed too.
"""

import math
import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
import surpyval
from lifelines import WeibullFitter
from numpy.typing import NDArray
from reliability.Fitters import Fit_Weibull_2P
from scipy.stats import CensoredData, weibull_min

from benchmarks.measure import report, seconds
from melior.kinds import KINDS
from melior.life import fit_weibull

Ages = NDArray[np.float64]
Flags = NDArray[np.bool_]

# Running hours of 45 borehole pumps: Yakubov, Nasonov and Nasyrov, SANIIRI, Tashkent, 1985.
PUMPS = """
    192 366 660 774 956 1032 1416 1704 1704 1936 2112 2160 2328 2424 2552 2760 3024 3024 3384 3648 3960 3960
    4080 4152 4156 4200 4224 4368 4728 4752 5568 5616 5616 5808 6034 6368 6528 6740 6792 7344 7392 7824 8184
    9336 10249
"""


def by_scipy(ages: Ages, failed: Flags) -> tuple[float, float]:
    data = ages if failed.all() else CensoredData.right_censored(ages, ~failed)
    shape, _, scale = weibull_min.fit(data, floc=0)
    return shape, scale


def by_surpyval(ages: Ages, failed: Flags) -> tuple[float, float]:
    scale, shape = surpyval.Weibull.fit(ages, c=(~failed).astype(int)).params
    return shape, scale


def by_lifelines(ages: Ages, failed: Flags) -> tuple[float, float]:
    fit = WeibullFitter().fit(ages, failed)
    return fit.rho_, fit.lambda_


def by_reliability(ages: Ages, failed: Flags) -> tuple[float, float]:
    running = None if failed.all() else ages[~failed]
    fit = Fit_Weibull_2P(ages[failed], running, show_probability_plot=False, print_results=False)
    return fit.beta, fit.alpha


PEERS: dict[str, Callable[[Ages, Flags], tuple[float, float]]] = {
    "SciPy": by_scipy,
    "SurPyval": by_surpyval,
    "lifelines": by_lifelines,
    "reliability": by_reliability,
}


def compare(name: str, ages: Ages, failed: Flags, *, repeats: int, target: float) -> None:
    law = fit_weibull(ages, failed)
    peers = []
    for peer, fit in PEERS.items():
        shape, scale = fit(ages, failed)
        if not (
            math.isclose(shape, law.shape, rel_tol=1e-3) and math.isclose(scale, law.scale, rel_tol=1e-3)
        ):
            raise SystemExit(f"{peer} finds {shape} and {scale} for {name}, against {law}")
        peers.append(seconds(partial(fit, ages, failed), repeats=repeats))
        report(f"{peer}, {name}, ms", 1000 * peers[-1])
    ours = seconds(partial(fit_weibull, ages, failed), repeats=repeats)
    report(f"fit_weibull, {name}, ms", 1000 * ours)
    report(f"fit_weibull, {name}, times as fast as the fastest peer", min(peers) / ours, at_least=target)
    records = [{"age": age, "failed": flag} for age, flag in zip(ages.tolist(), failed.tolist(), strict=True)]
    whole = seconds(partial(KINDS["life-fit"].compute, {"records": records}), repeats=repeats)
    report(f"life-fit with its checks, bounds and paper, {name}, ms", 1000 * whole)


def main() -> None:
    warnings.simplefilter("ignore")  # the peers' optimisers warn of overflow on their way
    pumps = np.array(PUMPS.split(), dtype=float)
    compare("45 pumps", pumps, np.ones(len(pumps), dtype=bool), repeats=30, target=20)
    random = np.random.default_rng(1)
    lives, watched = 4600 * random.weibull(1.6, 100_000), random.uniform(0, 12_000, 100_000)
    compare("100,000 censored ages", np.minimum(lives, watched), lives <= watched, repeats=3, target=5)


if __name__ == "__main__":
    main()
