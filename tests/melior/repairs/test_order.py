from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from melior.errors import InputError
from melior.kinds import KINDS
from tests.melior.repairs.systems import (
    exact,
    exact_level,
    exact_plot_levels,
    exact_weight,
    small_systems,
    system,
)

compute = KINDS["repair-order"].compute

# The Turya system. Elements and steps are as printed by E. A. Lukyanova; the plots are reconstructed.
# fmt: off
TURYA_ELEMENTS = {
    "1": 0.44, "2": 0.44, "3": 0.89, "4": 0.96, "5": 0.8, "6": 0.92, "7": 0.85, "8": 0.92, "9": 0.2,
    "10": 0.77, "11": 0.72, "12": 0.72, "13": 0.75, "15": 0.7, "16": 0.85,
}
TURYA_PLOTS = [
    (154.8, "9 2 16"), (90.0, "1 15"), (184.9, "5"), (31.8, "11"), (132.0, "13 7"), (37.6, "13"),
    (192.4, "6"), (80.0, "3 4"), (30.9, "3"), (51.2, "8"), (8.7, "10"), (5.7, "12"),
]
TURYA_STEPS = {
    "9": 0.7394, "2": 0.8028, "5": 0.8398, "1": 0.8632, "15": 0.8902, "16": 0.9134, "13": 0.936,
    "7": 0.9558, "6": 0.9712, "3": 0.9802, "11": 0.9891, "8": 0.9932, "4": 0.9964, "10": 0.9984,
    "12": 1.0,
}
# fmt: on


def order(data):
    return [step.element for step in compute(data).steps]


def test_turya_gives_the_published_order_and_figures():
    elements = {code: (reliability, None) for code, reliability in TURYA_ELEMENTS.items()}
    result = compute(system(elements, [(area, codes.split()) for area, codes in TURYA_PLOTS]))
    assert result.reliability == pytest.approx(0.7022, abs=1e-4)
    assert [step.element for step in result.steps] == list(TURYA_STEPS)
    assert [step.reliability for step in result.steps] == pytest.approx(list(TURYA_STEPS.values()), abs=1e-4)


def order_by_trying_every_candidate(data, rule):
    done = []

    def merit(element):
        code = element["code"]
        cost = (exact(element["cost"]) or Fraction(1, 10**50)) if rule == "gain-per-cost" else 1
        weight = sum(exact_weight(plot) for plot in data["plots"] if code in plot["elements"])
        gain = exact_level(data, [*done, code]) - exact_level(data, done)
        return gain / cost, weight * (1 - exact(element["reliability"])) / cost

    while left := [e for e in data["elements"] if e["reliability"] < 1 and e["code"] not in done]:
        done.append(max(left, key=merit)["code"])
    return done


@settings(max_examples=200)
@given(small_systems(), st.sampled_from(["gain", "gain-per-cost"]))
def test_steps_agree_with_exact_recomputation(data, rule):
    expected = order_by_trying_every_candidate(data, rule)
    result = compute({**data, "rule": rule})
    assert [step.element for step in result.steps] == expected
    assert result.reliability == pytest.approx(exact_level(data))
    for count, step in enumerate(result.steps):
        before, after = expected[:count], expected[: count + 1]
        plots = zip(
            data["plots"], exact_plot_levels(data, before), exact_plot_levels(data, after), strict=True
        )
        assert step.reliability == pytest.approx(exact_level(data, after))
        assert step.gain == pytest.approx(exact_level(data, after) - exact_level(data, before))
        assert step.area_helped_ha == pytest.approx(sum(p["area_ha"] for p, old, new in plots if new > old))


@pytest.mark.parametrize(
    ("elements", "plots", "rule"),
    [
        ({"A": (0.5, 1), "B": (0.5, 1)}, [(0.3, "A"), (0.1, "B"), (0.2, "B")], "gain"),
        ({"A": (0.9, 1), "B": (0.7, 1)}, [(30, "A"), (10, "B")], "gain"),
        ({"A": (2 / 3, 1), "B": (1 / 3, 1)}, [(20, "A"), (10, "B")], "gain"),
        ({"A": (0.5, 0.1), "B": (0.5, 0.3)}, [(1, "A"), (3, "B")], "gain-per-cost"),
    ],
)
def test_a_tie_on_paper_goes_to_the_first_listed_whatever_floats_make_of_it(elements, plots, rule):
    assert order(system(elements, plots, rule=rule)) == ["A", "B"]
    assert order(system(dict(reversed(elements.items())), plots, rule=rule)) == ["B", "A"]


def test_running_cost_stops_at_the_first_unknown_cost():
    data = system({"A": (0.1, 5), "B": (0.2, 7), "C": (0.3, None), "D": (0.4, 1)}, [(1, "ABCD")])
    assert [step.running_cost for step in compute(data).steps] == [5, 12, None, None]


def test_a_faulty_element_that_serves_no_plot_comes_last_with_a_warning():
    result = compute(system({"A": (0.1, 1), "B": (0.9, 1)}, [(1, "B")], rule=None))
    assert [step.element for step in result.steps] == ["B", "A"]
    assert "1 (A)" in result.warnings[0].text


@pytest.mark.parametrize("area", [5e-324, 1e15])
def test_the_scale_of_areas_does_not_matter(area):
    result = compute(system({"A": (0.5, 1)}, [(area, "A"), (area, "")]))
    assert (result.reliability, result.steps[0].reliability) == (0.75, 1)


def test_system_reliability_takes_the_worst_element_of_each_plot():
    data = system({"A": (0.5, None), "B": (0.8, None)}, [(10, "AB"), (20, "B"), (10, "")])
    assert KINDS["repair-order"].compute(data).reliability == pytest.approx((5 + 16 + 10) / 40)


def with_values(*values):
    data = system({"A": (0.5, 1)}, [(1, "A")] * len(values))
    data["plots"] = [{**plot, "value_per_ha": v} for plot, v in zip(data["plots"], values, strict=True)]
    return data


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (system({"A": (85, 1)}, [(1, "A")]), "elements[0].reliability (A)"),
        (system({"A": (0.5, 1)}, [(1, "AZ")]), "plots[0].elements[1] (P1): There is no element “Z”"),
        (system({"A": (0.5, 1)}, [(1, "AA")]), "plots[0].elements[1] (P1): “A” is listed twice"),
        (system({"A": (0.5, 1)}, [(0, "A")]), "plots[0].area_ha"),
        (system({"A": (0.5, 1)}, []), "plots: Too few"),
        (system({"A": (0.5, None)}, [(1, "A")], rule="gain-per-cost"), "elements[0].cost (A)"),
        (with_values(5, None), "plots[1].value_per_ha (P2)"),
        (with_values(0, 0), "plots[0].value_per_ha"),
    ],
)
def test_impossible_input_is_refused_by_name(data, named):
    with pytest.raises(InputError) as refusal:
        compute(data)
    assert named in str(refusal.value)
