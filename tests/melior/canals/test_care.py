import numpy as np
import pytest
from scipy import stats

from melior.errors import InputError
from melior.kinds import KINDS
from tests.melior.canals.cases import CANAL, COSTS


def compare(*strategies, **more):
    named = [{"name": str(index), **strategy} for index, strategy in enumerate(strategies)]
    case = {"horizon_years": 50, "income": 384.2, "costs": COSTS, "strategies": named, **more}
    return KINDS["canal-care"].compute(case)


@pytest.mark.parametrize(
    ("strategy", "counts", "net", "unmet"),
    [
        ({"every": {"capital": 20}, "income_lost": 79.7}, {"capital": 2}, 289.5, ["brush"]),
        ({"every": {"current": 8}}, {"current": 6}, 360.2, ["brush"]),
        ({"every": {"preventive": 3}}, {"preventive": 16}, 371.4, ["slopes", "brush"]),
        ({"step_years": 3}, {"current": 3, "preventive": 13, "brush": 6}, 356.7, []),
        ({"every": {}}, {}, 384.2, ["bed", "slopes", "brush"]),
    ],
)
def test_dobrynins_strategies_have_his_counts_of_works(strategy, counts, net, unmet):
    [outcome] = compare(strategy).strategies
    assert outcome.counts == counts
    assert outcome.net == pytest.approx(net)
    assert [need.need for need in outcome.unmet] == unmet


def test_the_mixed_strategy_falls_in_the_published_years():
    schedule = compare({"step_years": 3}).strategies[0].schedule
    assert schedule["current"] == [2, 17, 32]
    assert schedule["brush"] == [8, 14, 23, 29, 38, 44]
    assert schedule["preventive"][-1] == 47


def test_work_due_at_the_horizon_is_not_done():
    [outcome] = compare({"every": {"preventive": 0.7, "brush": 2.1}}, horizon_years=2.1).strategies
    assert outcome.schedule == {"preventive": [0.7, 1.4], "brush": []}
    assert outcome.counts == {"preventive": 2, "brush": 0}
    assert [need.need for need in outcome.unmet] == ["slopes", "brush"]


def test_only_the_works_in_use_need_a_price():
    [outcome] = compare({"every": {"current": 8}}, costs={"current": 4}).strategies
    assert outcome.cost == 24


def test_discounted_costs_are_a_geometric_series():
    ratio = 1.06**-8
    [outcome] = compare({"every": {"current": 8}}, discount_rate=0.06).strategies
    assert outcome.cost == pytest.approx(4 * ratio * (1 - ratio**6) / (1 - ratio))


@pytest.mark.parametrize(("period", "cv"), [(3, 0.3), (15, 0.3), (8, 2.0), (70, 0.5)])
def test_renewal_counts_and_their_discounts_agree_with_monte_carlo(period, cv):
    dates = np.random.default_rng(7).gamma(1 / cv**2, period * cv**2, (20_000, 80)).cumsum(axis=1)
    assert dates[:, -1].min() > 50
    counts, costs = (dates < 50).sum(axis=1), (4 * 1.06**-dates * (dates < 50)).sum(axis=1)
    [outcome] = compare({"every": {"current": period}, "period_cv": cv}, discount_rate=0.06).strategies
    assert outcome.schedule is None
    assert outcome.counts["current"] == pytest.approx(counts.mean(), abs=4 * stats.sem(counts))
    assert outcome.cost == pytest.approx(costs.mean(), abs=4 * stats.sem(costs))


def test_exponential_periods_give_a_poisson_count():
    [outcome] = compare({"every": {"brush": 4}, "period_cv": 1}).strategies
    assert outcome.counts["brush"] == pytest.approx(12.5, rel=1e-10)


def test_the_advice_is_not_the_highest_net():
    assert compare({"every": {"preventive": 3}}, {"step_years": 3}).advice == "1"


def test_on_a_canal_each_strategy_is_held_to_the_limits_of_the_optimal_plan():
    sound = {"every": {"current": 5, "brush": 6}}
    result = compare({"every": {"current": 12}}, {"step_years": 3}, sound, canal=CANAL)
    unmet = [[need.need for need in outcome.unmet] for outcome in result.strategies]
    assert unmet == [["bed", "brush", "heavier_repair"], ["slopes", "brush"], []]
    assert result.optimal.unmet == []
    assert result.optimal.cost == pytest.approx(28.143468)
    assert result.optimal.cost < result.strategies[2].cost_with_passes


def test_the_saw_tooth_and_the_passes_follow_the_gamma_law():
    [outcome] = compare({"every": {"preventive": 3}}, canal=CANAL).strategies
    silt = stats.gamma(3 / 0.36, scale=0.0567 * 0.36)
    tooth = outcome.saw_tooth
    at_three = [value for year, value in zip(tooth.years, tooth.reliability, strict=True) if year == 3]
    assert at_three == pytest.approx([silt.cdf(0.4), 1], abs=1e-6)
    assert outcome.cost_with_passes == pytest.approx(12.8 * (1 + silt.sf(0.2 * np.arange(1, 20)).sum()))


@pytest.mark.parametrize(
    ("strategy", "more", "field"),
    [
        ({"every": {"current": 0}}, {}, "strategies[0].every.current"),
        ({"every": {"painting": 2}}, {}, "strategies[0].every.painting"),
        ({"step_years": 0}, {}, "strategies[0].step_years"),
        ({"step_years": 3}, {"costs": {"current": 4, "preventive": 1}}, "costs.brush"),
        ({"every": {"current": 8}}, {"costs": {"current": 4}, "canal": CANAL}, "costs.capital"),
        ({"step_years": 3}, {"costs": COSTS | {"painting": 2}}, "costs.painting"),
        ({}, {}, "strategies[0]"),
        ({"step_years": 3, "every": {"brush": 5}}, {}, "strategies[0]"),
        ({"step_years": 3, "period_cv": 0.3}, {}, "strategies[0].period_cv"),
        ({"step_years": 3}, {"canal": CANAL | {"depth_m": 0.1}}, "canal.floor"),
        ({"step_years": 3}, {"canal": CANAL, "horizon_years": 7.5}, "horizon_years"),
    ],
)
def test_bad_input_is_refused_by_name(strategy, more, field):
    with pytest.raises(InputError) as refusal:
        compare(strategy, **more)
    assert [problem.field for problem in refusal.value.problems] == [field]
