import pytest

from apps.analyses.axes import Axis
from apps.analyses.nomograms import Curve, NomogramPanel, nomogram

FIRST = NomogramPanel(
    title="Squares",
    x=Axis("Side", limits=(0, 4)),
    y=Axis("Area", log=True),
    curves=[Curve("<a>", [1, 2, 3], [1, 4, 9], is_own=True), Curve("b", [1, 3], [2, 18])],
    case=(2, 4),
)
SECOND = NomogramPanel(
    title="Prices",
    x=Axis("Price"),
    y=FIRST.y,
    curves=[Curve("5", [5, 500], [1, 100])],
    case=(20, 4),
    entered_by="y",
)


def drawn(*panels):
    return nomogram("Title", panels).context["charts"]


def corners(chart):
    trace = chart.figure.data[-1]
    return list(zip(trace.x, trace.y, strict=True))


def test_chained_panels_share_their_axis_and_the_trace_leads_across():
    first, second = drawn(FIRST, SECOND)
    assert first.figure.layout.yaxis.range == second.figure.layout.yaxis.range == pytest.approx((-0.08, 2.08))
    bottom = pytest.approx(10**-0.08)
    assert corners(first) == [(2, bottom), (2, 4), (4, 4)]
    assert corners(second) == [(second.figure.layout.xaxis.range[0], 4), (20, 4), (20, bottom)]
    assert (first.note, second.note) == ("Side: 2 → Area: 4", "Area: 4 → Price: 20")


def test_a_lone_panel_is_read_off_its_own_axis():
    assert corners(drawn(FIRST, FIRST)[0])[1:] == [(2, 4), (0, 4)]


def test_labels_are_text():
    assert [note.text for note in drawn(FIRST)[0].figure.layout.annotations] == ["<b>&lt;a&gt;</b>", "b"]


def test_a_logarithmic_axis_names_its_ticks_in_full():
    assert Axis("Hours", log=True, limits=(150, 12_000)).layout()["tickvals"] == [
        *(200, 500, 1000, 2000, 5000, 10_000)
    ]
