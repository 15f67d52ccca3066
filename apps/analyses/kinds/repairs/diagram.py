"""The network, coloured by condition, with the chosen repairs ringed.

It is a map where the elements have coordinates, a tree where they have parents, and otherwise one row for
each plot, with the elements that it depends on.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import plotly.graph_objects as go
from django.utils.translation import gettext as _

from apps.analyses.kinds.repairs.naming import Names
from apps.core import charts, display
from apps.core.charts import Chart

_MOST_NODES = 2000
_MOST_LABELS = 70
_MOST_PLOTS = 25
_MOST_ON_A_PLOT = 8


class Node(NamedTuple):
    code: str
    x: float
    y: float


@dataclass
class Drawing:
    figure: go.Figure
    nodes: list[Node]
    lines: list[list[Node]] = field(default_factory=list)
    height_px: int = 520
    least_width_px: int = 0
    note: str = ""


def network_chart(case: Mapping[str, Any], names: Names, chosen: set[str]) -> Chart | None:
    condition = {element["code"]: element["reliability"] for element in case["elements"]}
    facts = {code: names.elements[code] for code in condition if code in names.elements}
    first = sorted(facts, key=lambda code: (code not in chosen, condition[code]))
    placed = [code for code in first if facts[code]["place"]]
    if 2 * len(placed) > len(condition) > 1:
        drawing = _map(placed[:_MOST_NODES], facts)
    elif any(fact["parent"] for fact in facts.values()):
        drawing = _tree(first, facts)
    else:
        drawing = _plot_rows(case["plots"], condition)
    if not drawing.nodes:
        return None
    _draw(drawing, condition, names, chosen)
    shown = len({node.code for node in drawing.nodes})
    counts = {"shown": display.number(shown), "total": display.number(len(condition))}
    left_out = _("Elements shown: %(shown)s of %(total)s.") % counts if shown < len(condition) else ""
    return Chart(
        _("The network and the chosen repairs"),
        drawing.figure,
        note=f"{drawing.note} {left_out}".strip(),
        height_px=drawing.height_px,
        least_width_px=drawing.least_width_px,
    )


def _map(codes: list[str], facts: Mapping[str, Any]) -> Drawing:
    nodes = {code: Node(code, *reversed(facts[code]["place"])) for code in codes}
    latitude = sum(node.y for node in nodes.values()) / len(nodes)
    figure = charts.figure(_("Longitude, °"), _("Latitude, °"))
    figure.update_yaxes(scaleanchor="x", scaleratio=1 / max(math.cos(math.radians(latitude)), 0.05))
    lines = [
        [node, nodes[parent]] for node in nodes.values() if (parent := facts[node.code]["parent"]) in nodes
    ]
    return Drawing(figure, list(nodes.values()), lines)


def _tree(by_importance: list[str], facts: Mapping[str, Any]) -> Drawing:
    """Each branch runs along a row of its own, from the head works or the outfall on the left."""
    kept: set[str] = set()
    for code in by_importance:
        while code in facts and code not in kept:
            kept.add(code)
            code = facts[code]["parent"]
        if len(kept) >= _MOST_NODES:
            break
    children = defaultdict(list)
    for code, fact in facts.items():
        if code in kept:
            children[fact["parent"] if fact["parent"] in kept else None].append(code)

    nodes, lines, row = [], [], 0
    waiting: list[tuple[str, Node | None]] = [(code, None) for code in reversed(children[None])]
    while waiting:
        code, parent = waiting.pop()
        node = Node(code, parent.x + 1 if parent else 0, row)
        nodes.append(node)
        if parent:
            lines.append(
                [parent, node._replace(x=node.x - 0.5, y=parent.y), node._replace(x=node.x - 0.5), node]
            )
        waiting += [(child, node) for child in reversed(children[code])]
        row += not children[code]
    figure = charts.figure()
    figure.update_layout(xaxis_visible=False, yaxis={"visible": False, "range": [row - 0.5, -0.8]})
    note = _("Each element is joined to its parent, toward the head works or the outfall on the left.")
    width_px = min(40 * int(max(node.x for node in nodes)), 900)
    return Drawing(figure, nodes, lines, min(110 + 52 * row, 760), width_px, note)


def _plot_rows(plots: list[Any], condition: Mapping[str, float]) -> Drawing:
    def lost_ha(plot: Mapping[str, Any]) -> float:
        return plot["area_ha"] * (1 - min(condition[code] for code in plot["elements"]))

    shown = sorted((plot for plot in plots if plot["elements"]), key=lost_ha, reverse=True)[:_MOST_PLOTS]
    ladders = [sorted(plot["elements"], key=condition.__getitem__)[:_MOST_ON_A_PLOT] for plot in shown]
    lines = [[Node(code, x, y) for x, code in enumerate(ladder)] for y, ladder in enumerate(ladders)]
    figure = charts.figure(y_title=_("Plot"))
    figure.update_xaxes(visible=False, range=[-0.5, max([3, *map(len, ladders)]) - 0.5])
    figure.update_yaxes(
        tickvals=list(range(len(shown))),
        ticktext=[charts.label(plot["code"][:16]) for plot in shown],
        range=[len(shown) - 0.5, -0.8],
    )
    note = _(
        "Each row is a plot with its elements, from the worst. Give the elements parents or coordinates to "
        "see the network itself."
    )
    return Drawing(figure, [node for line in lines for node in line], lines, 110 + 48 * len(shown), note=note)


def _draw(drawing: Drawing, condition: Mapping[str, float], names: Names, chosen: set[str]) -> None:
    figure, labelled = drawing.figure, len(drawing.nodes) <= _MOST_LABELS
    path = [node for line in drawing.lines for node in (*line, None)]
    figure.add_scatter(
        x=[node and node.x for node in path],
        y=[node and node.y for node in path],
        mode="lines",
        line={"color": "#b4c0c9", "width": 2 if labelled else 1},
        hoverinfo="skip",
        showlegend=False,
    )
    size = 13 if labelled else 7
    ringed = [node for node in drawing.nodes if node.code in chosen]
    figure.add_scatter(
        x=[node.x for node in ringed],
        y=[node.y for node in ringed],
        name=_("Chosen for repair"),
        mode="markers",
        marker={"size": 1.9 * size, "color": "white", "line": {"color": charts.INK, "width": size / 6}},
        hoverinfo="skip",
    )
    for name, low, high, marker in _classes():
        nodes = [node for node in drawing.nodes if low <= condition[node.code] < high]
        figure.add_scatter(
            x=[node.x for node in nodes],
            y=[node.y for node in nodes],
            customdata=[[charts.label(names.short(node.code)), condition[node.code]] for node in nodes],
            name=name,
            mode="markers",
            marker={"size": size, **marker},
            hovertemplate="%{customdata[0]}<br>%{customdata[1]:.2f}<extra></extra>",
        )
    if labelled:
        # An unseen marker as large as a ring lifts each code clear of it.
        figure.add_scatter(
            x=[node.x for node in drawing.nodes],
            y=[node.y for node in drawing.nodes],
            text=[charts.label(node.code[:16]) for node in drawing.nodes],
            mode="markers+text",
            marker={"size": 2 * size, "opacity": 0},
            textposition="top center",
            cliponaxis=False,
            hoverinfo="skip",
            showlegend=False,
        )


def _classes() -> list[tuple[str, float, float, dict[str, str]]]:
    """Told apart by shape as well as by colour."""
    half, most = display.number(0.5), display.number(0.8)
    return [
        (_("Reliability below %(high)s") % {"high": half}, 0, 0.5, {"color": charts.RED, "symbol": "x"}),
        (f"{half}–{most}", 0.5, 0.8, {"color": charts.ORANGE, "symbol": "diamond"}),
        (f"{most}–1", 0.8, 1, {"color": charts.SKY, "symbol": "square"}),
        (_("Sound"), 1, 2, {"color": charts.GREEN, "symbol": "circle"}),
    ]
