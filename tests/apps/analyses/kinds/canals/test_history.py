from datetime import date

import pytest

from apps.analyses.kinds.canals.history import History, Sounding, histories
from apps.register.models import Element
from tests.apps.analyses.kinds.canals.reaches import add_reach


def june(year, day=1):
    return date(year, 6, day)


def history(silt, works=(), built=None):
    reach = Element(depth_m=1.2, commissioned=built)
    return History(reach, [Sounding(day, silt_m) for day, silt_m in silt], list(works))


@pytest.mark.parametrize(
    ("silt", "works", "built", "growths"),
    [
        pytest.param([(june(2020), 0.1), (june(2022), 0.25)], [], june(1970), [(2, 0.15)], id="successive"),
        pytest.param([(june(2022), 0.2)], [], june(2018), [(4, 0.2)], id="since built, as a last resort"),
        pytest.param([(june(2022), 0.2)], [], None, [], id="one reading alone"),
        pytest.param(
            [(june(2019), 0.3), (june(2022), 0.2)],
            [(june(2020), "current")],
            None,
            [(2, 0.2)],
            id="cleared between",
        ),
        pytest.param(
            [(june(2019), 0.1), (june(2022), 0.2)],
            [(june(2020), "brush")],
            None,
            [(3, 0.1)],
            id="brush clears nothing",
        ),
        pytest.param(
            [(june(2019), 0.2), (june(2020), 0.3), (june(2021), 0.07)],
            [(june(2020), "preventive")],
            None,
            [(1, 0.1), (1, 0.07)],
            id="sounded on the day of the work",
        ),
        pytest.param([(june(2020), 0.2), (june(2021), 0.19)], [], None, [(1, 0)], id="a little lower"),
        pytest.param(
            [(june(2020), 0.4), (june(2021), 0.05), (june(2022), 0.1)],
            [],
            None,
            [(1, 0.05)],
            id="unrecorded clearing",
        ),
        pytest.param(
            [(june(2020), 0.1), (june(2021), 0.9), (june(2021, 2), 0.2)],
            [],
            None,
            [(1, 0.1)],
            id="read again",
        ),
    ],
)
def test_growth_runs_from_each_sounding_or_clearing_to_the_next_sounding(silt, works, built, growths):
    found = history(silt, works, built).growths
    assert [(round(growth["years"], 1), growth["silt_m"]) for growth in found] == growths


def test_ages_come_from_the_last_work_of_each_kind_or_else_the_building():
    reach = history([], [(june(2010), "capital"), (june(2022), "preventive")], built=june(2001))
    assert reach.years_since(reach.clear_on(0.05), june(2025)) == {"clearing": 3, "current": 15, "brush": 24}


def test_deep_silt_makes_the_bed_older_but_shallow_silt_never_makes_it_younger():
    def clear_in(last_silt_m):
        silt = [(june(2020), 0.2), (june(2024), last_silt_m)]
        return history(silt, [(june(2016), "current"), (june(2022), "preventive")]).clear_on(1).year

    assert clear_in(0.4) == 2020  # 0.6 m in six years, so 0.4 m is four years' silt
    assert clear_in(0.01) == 2022


def test_a_silted_up_reach_that_no_longer_grows_is_aged_at_the_common_rate():
    reach = history([(june(2023), 0.5), (june(2024), 0.5)])
    assert reach.own_growths == []
    assert reach.clear_on(0.05).year == 2014


def test_only_a_new_canal_that_was_never_repaired_needs_the_settlement_repair():
    assert history([], built=june(2024)).settlement_year(2, 2025) == 1
    assert history([], built=june(2024)).settlement_year(0, 2024) is None
    assert history([], built=june(2020)).settlement_year(2, 2025) is None
    assert history([], [(june(2025), "current")], built=june(2024)).settlement_year(2, 2025) is None


def test_reaches_are_read_in_three_queries_without_other_elements(system, django_assert_num_queries):
    add_reach(system, "drain", silt={1: 0.1}, works={2: "current"})
    add_reach(system, "sounded", type="other", silt={1: 0.1})
    add_reach(system, "untyped", type="other")
    add_reach(system, "well", type="well", silt={1: 0.1})
    add_reach(system, "retired", retired=june(2020))
    with django_assert_num_queries(3):
        assert [found.element.code for found in histories(system)] == ["drain", "sounded"]
