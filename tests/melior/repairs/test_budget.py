import itertools
import json
import random
import subprocess
import sys
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from melior.errors import InputError
from melior.kinds import KINDS
from melior.repairs import search
from melior.runner import Runner
from tests.melior.repairs.systems import exact, exact_cost, exact_level, small_systems, system

compute = KINDS["repair-budget"].compute


def pair_and_single(**more):
    """A and B pay off only together: 0.3125 for 80. C alone gains 0.1125 for 70. Now: 0.575."""
    return system({"A": (0.5, 40), "B": (0.5, 40), "C": (0.7, 70)}, [(100, "AB"), (60, "C")], **more)


def every_allowed_set(data):
    """(cost, reliability) of each set that obeys the required and excluded repairs."""
    ruled = data["required"] + data["excluded"]
    free = [e["code"] for e in data["elements"] if e["code"] not in ruled]
    for size in range(len(free) + 1):
        for extra in itertools.combinations(free, size):
            repaired = [*data["required"], *extra]
            yield exact_cost(data, repaired), exact_level(data, repaired)


@st.composite
def small_cases(draw):
    data = draw(small_systems())
    rulings = {e["code"]: draw(st.sampled_from("......+-")) for e in data["elements"]}
    required, excluded = ([code for code, mark in rulings.items() if mark == sign] for sign in "+-")
    budget = exact_cost(data, required) + exact(draw(st.sampled_from([0.6, 0.3, 0.4, 1, 0.1, 0, 9])))
    return {**data, "required": required, "excluded": excluded, "budget": float(budget)}


def random_case(seed):
    """Ten faulty elements with uneven figures, where the relaxation is seldom exact."""
    draw, codes = random.Random(seed), "ABCDEFGHIJ"
    elements = {code: (draw.randint(2, 19) / 20, draw.randint(1, 99)) for code in codes}
    plots = [(draw.randint(1, 90), draw.sample(codes, draw.randint(1, 3))) for _ in range(9)]
    return system(elements, plots, budget=draw.randint(40, 350), required=[], excluded=[])


def check_against_exhaustive_search(data, target):
    sets = list(every_allowed_set(data))
    best = max(level for cost, level in sets if cost <= exact(data["budget"]))
    result = compute({**data, "target_reliability": target})

    assert result.optimal
    assert exact_level(data, result.chosen) == best
    assert (result.reliability, result.bound) == pytest.approx((best, best))
    assert exact(result.cost) == exact_cost(data, result.chosen) <= exact(data["budget"])
    assert set(data["required"]) <= set(result.chosen) <= set("ABCDEFGHIJ") - set(data["excluded"])
    assert result.chosen == sorted(result.chosen) == sorted(reason.element for reason in result.repairs)
    assert all(r.reliability <= best + 1e-12 and r.cost <= data["budget"] for r in result.rankings)
    for reason in result.repairs:
        loss = best - exact_level(data, set(result.chosen) - {reason.element})
        assert reason.loss_if_dropped == pytest.approx(loss)
        assert loss > 0 or reason.required

    least = min((cost for cost, level in sets if level >= exact(target)), default=None)
    assert (result.target and exact(result.target.cost)) == least
    assert least is None or result.target.optimal


@pytest.mark.parametrize("first_core", [1, search.FIRST_CORE])
@settings(max_examples=100)
@given(data=small_cases(), target=st.sampled_from([0.7, 0.9, 0.4, 1]))
def test_ties_free_repairs_and_rulings_agree_with_exhaustive_search(first_core, data, target):
    with mock.patch.object(search, "FIRST_CORE", first_core):
        check_against_exhaustive_search(data, target)


@pytest.mark.parametrize("seed", range(12))
def test_settling_repairs_outside_a_small_core_never_loses_the_best_set(seed, monkeypatch):
    monkeypatch.setattr(search, "FIRST_CORE", 1)
    check_against_exhaustive_search(random_case(seed), 0.75)


def test_a_pair_that_pays_only_together_beats_both_rankings():
    result = compute(pair_and_single(budget=80))
    assert (result.chosen, result.cost) == (["A", "B"], 80)
    assert (result.reliability_now, result.reliability) == pytest.approx((0.575, 0.8875))
    assert [(r.rule, r.cost) for r in result.rankings] == [("gain", 70), ("gain-per-cost", 70)]
    assert (result.area_helped_ha, result.harvest_saved_ha, result.harvest_saved) == (100, 50, None)
    assert [(r.element, r.plots, r.needs) for r in result.repairs] == [
        ("A", ["P1"], ["B"]),
        ("B", ["P1"], ["A"]),
    ]


def test_harvest_saved_is_the_crop_value_of_the_gain():
    data = pair_and_single(budget=80)
    data["plots"][0]["value_per_ha"], data["plots"][1]["value_per_ha"] = 100, 1000
    result = compute(data)
    assert (result.chosen, result.harvest_saved) == (["C"], pytest.approx(60 * 1000 * 0.3))


def test_of_two_equal_sets_the_cheaper_is_chosen():
    data = system({"A": (0.5, 90), "B": (0.5, 60), "C": (0.5, 80)}, [(1, "A"), (1, "B"), (1, "C")])
    assert compute({**data, "budget": 100}).chosen == ["B"]


@pytest.mark.parametrize(("budget", "chosen"), [(0, []), (1e15, ["A", "B", "C"])])
def test_no_money_and_too_much_money_are_answers(budget, chosen):
    result = compute(pair_and_single(budget=budget, required=None, time_limit_s=None))
    assert (result.chosen, result.optimal) == (chosen, True)


def test_a_system_with_no_elements_is_sound():
    asked = {"curve_points": 5, "changes_percent": [10], "target_reliability": 1, "sensitivity": {"draws": 2}}
    result = compute(system({}, [(1, "")], budget=5, **asked))
    assert (result.chosen, result.reliability, len(result.curve), result.warnings) == ([], 1, 1, [])


@pytest.mark.parametrize("cost", [1e-6, 1e6, 1e12])
def test_a_set_that_is_over_the_budget_by_a_hair_is_not_bought(cost):
    codes = "ABCDEFGH"
    elements = {code: (0.5, cost * (1 + place * 1e-10)) for place, code in enumerate(codes)}
    data = system(elements, [(10 + place, code) for place, code in enumerate(codes)], budget=3 * cost)
    result = compute(data)
    assert (result.chosen, result.optimal) == (["G", "H"], True)


def test_changes_of_budget_tell_what_drops_out_and_what_comes_in():
    result = compute(pair_and_single(budget=80, changes_percent=[-10, -20, 100]))
    assert [(c.budget, c.plan.dropped, c.plan.added) for c in result.changes] == [
        (72, ["A", "B"], ["C"]),
        (64, ["A", "B"], []),
        (160, [], ["C"]),
    ]
    assert (result.next_gain.cost, result.next_gain.added) == (150, ["C"])


def test_a_cut_below_the_required_repairs_has_no_plan():
    assert compute(pair_and_single(budget=80, required=["C"], changes_percent=[-20])).changes[0].plan is None


def test_the_curve_runs_from_nothing_to_everything():
    curve = compute(pair_and_single(budget=80, curve_points=4)).curve
    assert [point.budget for point in curve] == [0, 50, 100, 150]
    assert [point.reliability for point in curve] == pytest.approx([0.575, 0.575, 0.8875, 1])
    assert [point.by_gain for point in curve] == pytest.approx([0.575, 0.575, 0.6875, 1])
    assert [point.by_gain_per_cost for point in curve] == pytest.approx([0.575, 0.575, 0.6875, 1])


def test_rulings_are_priced_together_and_singly():
    result = compute(pair_and_single(budget=150, required=["C"], excluded=["A"]))
    assert [(price.elements, price.loss) for price in result.ruling_prices] == [
        (["A", "C"], pytest.approx(0.3125)),
        (["A"], pytest.approx(0.3125)),
        (["C"], 0),
    ]


def test_an_excluded_repair_needs_no_cost_and_is_never_taken_as_free():
    data = system({"A": (0.5, None), "B": (0.5, 1)}, [(1, "A"), (1, "B")], budget=9, excluded=["A"])
    result = compute({**data, "target_reliability": 0.9})
    assert (result.chosen, result.ruling_prices, result.target) == (["B"], [], None)
    assert "the most is 0.75" in result.warnings[0].text


def test_sensitivity_finds_the_chance_that_one_repair_overtakes_another():
    # B is the worse when u_A - u_B > 0.1, for u even on ±0.1: a corner with 1/8 of the square.
    elements = {"A": (0.5, 1), "B": (0.6, 1), "C": (1, None)}
    data = system(elements, [(1, "A"), (1, "BC")], budget=1, sensitivity={"draws": 200, "seed": 3})
    found = compute(data).sensitivity
    assert [(r.element, r.chosen) for r in found.repairs] == [("A", True), ("B", False)]
    assert [r.share for r in found.repairs] == pytest.approx([7 / 8, 1 / 8], abs=0.06)
    assert found.mean_loss == pytest.approx(1 / 8 * 0.1 / 3 / 2, abs=0.0015)


def test_sensitivity_follows_its_seed():
    def draw(seed):
        return compute({**random_case(1), "sensitivity": {"draws": 4, "seed": seed, "spread": 0.4}})

    assert draw(1) == draw(1) != draw(2)


def test_with_no_time_the_answer_is_no_worse_than_the_rankings_and_its_bound_holds():
    data = random_case(2)
    best = max(level for cost, level in every_allowed_set(data) if cost <= data["budget"])
    result = compute({**data, "time_limit_s": 1e-9, "curve_points": 5, "sensitivity": {}})
    assert not result.optimal
    assert max(ranking.reliability for ranking in result.rankings) <= result.reliability
    assert result.bound >= best
    assert (result.curve, result.sensitivity) == ([], None)
    assert "too short to prove" in result.warnings[0].text
    assert "some answers are missing" in result.warnings[1].text


def test_the_runner_hears_of_progress_and_can_cancel():
    heard = []

    class Cancelling(Runner):
        def report(self, done):
            heard.append(done)
            if done > 0.8:
                raise InterruptedError

    with pytest.raises(InterruptedError):
        compute(pair_and_single(budget=80, curve_points=9), Cancelling())
    assert heard[0] < 0.5
    assert heard == sorted(heard)


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (system({"A": (0.5, None)}, [(1, "A")], budget=5), "elements[0].cost (A)"),
        (pair_and_single(budget=100, required=["A", "C"]), "cost 110, which is 10 more than the budget"),
        (pair_and_single(budget=100, required=["Z"]), "required[0]: There is no element “Z”"),
        (pair_and_single(budget=100, excluded=["A", "A"]), "excluded[1]: “A” is listed twice"),
        (pair_and_single(budget=100, required=["A"], excluded=["A"]), "both required and excluded"),
        (pair_and_single(budget=-1), "budget: Must be at least 0"),
        (pair_and_single(budget=1, time_limit_s=1e6), "time_limit_s: Must be at most 3600"),
    ],
)
def test_impossible_input_is_refused_by_name(data, named):
    with pytest.raises(InputError) as refusal:
        compute(data)
    assert named in str(refusal.value)


NOISY_COMPUTE = """
import os, scipy.optimize
milp = scipy.optimize.milp
scipy.optimize.milp = lambda *args, **options: os.write(1, b"solver talk") and milp(*args, **options)
from meliorweb.cli import main
main()
"""


def test_what_the_solver_prints_stays_out_of_the_json(tmp_path, pytestconfig):
    file = tmp_path / "input.json"
    file.write_text(json.dumps(pair_and_single(budget=80)))
    command = [sys.executable, "-c", NOISY_COMPUTE, "compute", "repair-budget", str(file)]
    printed = subprocess.run(command, capture_output=True, check=True, cwd=pytestconfig.rootpath).stdout
    assert json.loads(printed)["chosen"] == ["A", "B"]
