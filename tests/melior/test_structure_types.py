import pytest

from melior.structure_types import CATALOGUE, design_flood_chance


def test_the_catalogue_has_nine_structures_of_class_five_and_three_of_class_four():
    assert sorted(entry.grade for entry in CATALOGUE.values()) == ["IV"] * 3 + ["V"] * 9


@pytest.mark.parametrize(
    ("key", "age_years", "left"), [("check_dam", 12, 8), ("chute", 5, 15), ("bank_with_ditch", 11, 0)]
)
def test_years_left_run_to_the_end_of_the_range(key, age_years, left):
    assert CATALOGUE[key].years_left(age_years) == left


def test_two_years_of_a_ten_percent_flood_give_nineteen_percent():
    assert design_flood_chance(0.1, 2) == pytest.approx(0.19)
