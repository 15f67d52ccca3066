"""Small systems, and their reliability worked out in exact fractions straight from the definition."""

from fractions import Fraction

from hypothesis import strategies as st


def system(elements, plots, **more):
    """From `{code: (reliability, cost)}` and `[(area_ha, codes)]`."""
    return {
        "elements": [{"code": code, "reliability": p, "cost": cost} for code, (p, cost) in elements.items()],
        "plots": [
            {"code": f"P{number}", "area_ha": area, "elements": list(codes)}
            for number, (area, codes) in enumerate(plots, 1)
        ],
        **more,
    }


@st.composite
def small_systems(draw, most=7):
    """Few distinct values, so that ties abound, and decimals that floats do not add exactly."""
    codes = "ABCDEFGHIJ"[: draw(st.integers(1, most))]
    conditions = st.sampled_from([0.7, 0.4, 0.1, 0.8, 0.9, 0, 1])
    costs = st.sampled_from([0.3, 0.1, 0.2, 0.7, 1, 0])
    served = st.lists(st.sampled_from(codes), unique=True, max_size=4)
    plots = draw(st.lists(st.tuples(st.sampled_from([0.1, 0.2, 0.3, 0.6]), served), min_size=1, max_size=8))
    data = system({code: (draw(conditions), draw(costs)) for code in codes}, plots)
    if draw(st.booleans()):
        for index, plot in enumerate(data["plots"]):
            plot["value_per_ha"] = draw(st.sampled_from([1, 3, 0] if index else [1, 3]))
    return data


def exact(number):
    return Fraction(str(number))


def exact_weight(plot):
    return exact(plot["area_ha"]) * exact(plot.get("value_per_ha", 1))


def exact_plot_levels(data, repaired):
    level = {e["code"]: 1 if e["code"] in repaired else exact(e["reliability"]) for e in data["elements"]}
    return [min((level[code] for code in plot["elements"]), default=1) for plot in data["plots"]]


def exact_level(data, repaired=()):
    weights = [exact_weight(plot) for plot in data["plots"]]
    levels = exact_plot_levels(data, repaired)
    return sum(w * level for w, level in zip(weights, levels, strict=True)) / sum(weights)


def exact_cost(data, repaired):
    return sum(exact(e["cost"]) for e in data["elements"] if e["code"] in repaired)
