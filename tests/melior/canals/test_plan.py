import itertools
import math
import random
from functools import cache

import pytest
from scipy import stats

from melior.errors import InputError
from melior.kinds import KINDS
from melior.runner import Runner
from tests.melior.canals.cases import CANAL, COSTS, LIMITS, SILTING

plan = KINDS["canal-plan"].compute
NEW_DRAIN = {"horizon_years": 50, "costs": COSTS, **CANAL}
NEW = {"clearing": 0, "current": 0, "brush": 0}


@cache
def silt_law(age, rate, cv):
    return stats.gamma(age / cv**2, scale=rate * cv**2)


@cache
def reliability(age, depth_m, rate, cv):
    return silt_law(age, rate, cv).cdf(depth_m / 3)


@cache
def passes(age, pass_depth_m, rate, cv):
    if age == 0:
        return 1
    below = silt_law(age, rate, cv).cdf([k * pass_depth_m for k in range(400)])
    return sum(k * (below[k] - below[k - 1]) for k in range(1, 400))


def cost_of(case, years):
    """Walk through the rules. `years` holds a (repair, brush) for each; a broken rule costs infinity."""
    law, depth_m, costs = tuple(case["silting"].values()), case["depth_m"], case["costs"]
    bed, slopes, brush = case["years_since"].values()
    total = 0
    for year, (repair, cut) in enumerate(years):
        if year == case.get("settlement_repair_year") and repair != "current":
            return math.inf
        if law[0] * bed >= {"preventive": depth_m / 3, "current": depth_m / 2}.get(repair, math.inf):
            return math.inf
        price = costs.get(repair, 0) * (
            passes(bed, case["pass_depth_m"], *law) if repair == "preventive" else 1
        )
        total += (price + cut * costs["brush"]) / (1 + case["discount_rate"]) ** year
        bed = 1 if repair else bed + 1
        slopes = 1 if repair in ("current", "capital") else slopes + 1
        brush = 1 if cut else brush + 1
        if slopes > case["slope_life_years"] or brush > case["brush_every_years"]:
            return math.inf
        if reliability(bed, depth_m, *law) < case["floor"]:
            return math.inf
    return total


def random_case(seed, horizon_years):
    draw = random.Random(seed)
    return {
        "horizon_years": horizon_years,
        "depth_m": draw.uniform(0.8, 1.6),
        "silting": {"rate_m_per_year": draw.uniform(0.03, 0.22), "cv": draw.uniform(0.2, 1.2)},
        "floor": draw.choice([0, 0.2, 0.6, 0.8, 0.9]),
        "pass_depth_m": draw.uniform(0.05, 0.3),
        "slope_life_years": draw.randint(1, 8),
        "brush_every_years": draw.randint(1, 4),
        "costs": {work: price * draw.uniform(0.3, 3) for work, price in COSTS.items()},
        "discount_rate": draw.choice([0, 0.05, 0.4]),
        "years_since": {name: draw.choice([0, 1, 2, 3, 5, 25]) for name in NEW},
        "settlement_repair_year": draw.choice([None, None, 0, 1, 3, 9]),
    }


def years_of(schedule, horizon_years):
    repairs = {year: work for work, years in schedule.items() if work != "brush" for year in years}
    return [(repairs.get(year), year in schedule.get("brush", [])) for year in range(horizon_years)]


@pytest.mark.parametrize("seed", range(80))
def test_the_plan_costs_the_least_of_all_plans(seed):
    case = random_case(seed, horizon_years=1 + seed % 5)
    choices = list(itertools.product([None, "preventive", "current", "capital"], [False, True]))
    least = min(cost_of(case, years) for years in itertools.product(choices, repeat=case["horizon_years"]))
    if least == math.inf:
        with pytest.raises(InputError, match=r"^(floor|settlement_repair_year):"):
            plan(case)
        return
    result = plan(case)
    assert result.cost == pytest.approx(least, rel=1e-9)
    assert cost_of(case, years_of(result.schedule, case["horizon_years"])) == pytest.approx(least, rel=1e-9)


def test_reaches_planned_together_get_the_plans_that_they_get_alone():
    shared = {"horizon_years": 40, "floor": 0.6, "pass_depth_m": 0.2, "costs": COSTS, "discount_rate": 0.03}
    cases = [random_case(seed, 40) | shared | {"settlement_repair_year": seed % 7 + 1} for seed in range(60)]
    reaches = [
        {"code": str(index), "length_km": 2.5, **{k: v for k, v in case.items() if k not in shared}}
        for index, case in enumerate(cases)
    ]
    system = plan(LIMITS | shared | {"reaches": reaches})
    assert len(system.reaches) == 60
    for case, reach in zip(cases, system.reaches, strict=True):
        assert reach.schedule == plan(case).schedule
        assert reach.cost == pytest.approx(2.5 * cost_of(case, years_of(reach.schedule, 40)))


def test_a_new_and_a_neglected_drain_cost_what_a_separate_recursion_found():
    assert plan(NEW_DRAIN).cost == pytest.approx(28.143468)
    neglected = plan(NEW_DRAIN | {"discount_rate": 0.05, "years_since": dict.fromkeys(NEW, 25)})
    assert neglected.cost == pytest.approx(17.630209)
    assert neglected.schedule["capital"] == [0]
    assert neglected.schedule["brush"][0] == 0
    assert neglected.reaches[0].below_floor_in_years < 0


def test_reliability_is_given_at_the_end_of_each_year():
    result = plan(NEW_DRAIN)
    age = 0
    for (repair, _), found in zip(years_of(result.schedule, 50), result.reliability, strict=True):
        age = 1 if repair else age + 1
        assert found == pytest.approx(reliability(age, 1.2, 0.0567, 0.6), abs=1e-8)
    assert min(result.reliability) >= 0.8


def test_a_system_adds_up_kilometres_and_money_by_year_and_work():
    reaches = [
        {"code": "old", "length_km": 2, "years_since": dict.fromkeys(NEW, 25)},
        {"code": "bushy", "length_km": 0.5, "years_since": NEW | {"brush": 9}},
        {"code": "new", "length_km": 10, "years_since": NEW},
    ]
    result = plan(NEW_DRAIN | {"horizon_years": 2, "reaches": reaches})
    assert result.by_year[0].km == {"capital": 2, "current": 0, "preventive": 0, "brush": 2.5}
    assert result.by_year[0].money == {"capital": 15, "current": 0, "preventive": 0, "brush": 2.125}
    assert result.by_year[1].total_money == 0
    assert result.cost == result.totals.total_money == pytest.approx(17.125)
    assert [reach.next_repair for reach in result.reaches] == ["capital", None, None]


def test_a_reach_that_cannot_be_planned_is_listed_and_the_rest_are_planned():
    whole = {"length_km": 1, "depth_m": 1.2, "silting": SILTING, "years_since": NEW}
    reaches = [
        {"code": "bare", "length_km": 1},
        {"code": "fine", **whole},
        {"code": "muddy", **whole, "silting": {"rate_m_per_year": 0.5, "cv": 0.6}},
        {"code": "sunk", **whole, "years_since": {"clearing": 30}, "settlement_repair_year": 0},
    ]
    result = plan({"horizon_years": 50, "costs": COSTS, **LIMITS, "reaches": reaches})
    assert [result.cost, result.totals.total_money] == pytest.approx([28.143468] * 2)
    lacks = {reach.code: reach.lacks for reach in result.unplanned}
    assert lacks == {"bare": ["depth_m", "silting", "years_since"], "muddy": [], "sunk": []}
    assert "floor" in result.unplanned[1].reasons[0].text


def test_a_system_with_nothing_to_plan_is_an_answer():
    result = plan(NEW_DRAIN | {"reaches": [{"code": "bare"}]})
    assert (result.cost, result.reaches, result.reliability, len(result.unplanned)) == (0, [], [], 1)


def test_a_reach_takes_its_rate_from_its_own_soundings():
    reach = {"code": "a", "length_km": 1, "years_since": NEW, "measurements": [{"years": 2, "silt_m": 0.3}]}
    [found] = plan(NEW_DRAIN | {"reaches": [reach]}).reaches
    assert (found.rate_m_per_year, found.cv, found.silting_from) == (0.15, 0.6, "measurements")


def test_a_canal_that_never_silts_needs_only_its_slopes_and_brush():
    result = plan(NEW_DRAIN | {"horizon_years": 20, "silting": {"rate_m_per_year": 0, "cv": 0.6}, "floor": 1})
    assert result.schedule == {"current": [15], "brush": [6, 12, 18]}
    assert result.reaches[0].below_floor_in_years is None


def test_silt_of_exactly_a_third_is_too_deep_for_preventive_clearing():
    exact = {"depth_m": 2.7, "silting": {"rate_m_per_year": 0.3, "cv": 0.1}, "years_since": {"clearing": 3}}
    assert 0.3 * 3 < 2.7 / 3, "the floats must round the wrong way for this to be a test"
    assert plan(NEW_DRAIN | exact | {"horizon_years": 1}).schedule == {"current": [0]}


def test_progress_only_moves_forward():
    seen = []

    class Watcher(Runner):
        def report(self, done):
            seen.append(done)

    reaches = [{"code": str(n), "length_km": 1, "years_since": NEW} for n in range(900)]
    plan(NEW_DRAIN | {"reaches": reaches}, Watcher())
    assert seen == sorted(seen)
    assert seen[-1] == pytest.approx(1)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"silting": {"rate_m_per_year": 0.5, "cv": 0.6}}, "floor"),
        ({"depth_m": None}, "depth_m"),
        ({"brush_every_years": 0}, "brush_every_years"),
        ({"pass_depth_m": 0}, "pass_depth_m"),
        ({"discount_rate": 5}, "discount_rate"),
        ({"reaches": [{"code": "a"}, {"code": "a"}]}, "reaches[1].code"),
        ({"horizon_years": 300, "reaches": [{"code": str(n)} for n in range(7000)]}, "horizon_years"),
    ],
)
def test_bad_input_is_refused_by_name(change, field):
    with pytest.raises(InputError) as refusal:
        plan(NEW_DRAIN | change)
    assert [problem.field for problem in refusal.value.problems] == [field]
