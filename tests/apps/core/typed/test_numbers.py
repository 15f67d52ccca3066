from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from apps.core.typed import numbers
from apps.core.typed.numbers import read_degrees, read_number, read_share, settle_marks, write_number
from apps.core.typed.text import AmbiguousError, UnreadableError


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" 12 ", "12"),
        ("154,8", "154.8"),
        ("0,440", "0.44"),
        (",5", "0.5"),
        ("12 500,5", "12500.5"),
        ("12\u00a0500", "12500"),
        ("1\u202f234\u202f567.25", "1234567.25"),
        ("1,234,567", "1234567"),
        ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"),
        ("1'234.5", "1234.5"),
        ("1234,567", "1234.567"),
        ("1.980", "1.98"),
        ("\u22127,5", "-7.5"),
        ("4,1525E+03", "4152.5"),
        ("1.980E+03", "1980"),
        ("１２", "12"),
    ],
)
def test_reads_a_number_with_one_reading(text, expected):
    assert read_number(text) == Decimal(expected)


@pytest.mark.parametrize(
    "text",
    ["", ".", "NaN", "inf", "1e999", "1_000", "12 5", "1,23,4", "1.2.3", "1,234,5", "5%", "about 5", "10²"],
)
def test_refuses_what_is_not_a_number(text):
    with pytest.raises(UnreadableError):
        read_number(text)


def test_a_comma_before_three_digits_needs_settling():
    with pytest.raises(AmbiguousError, match=r"1980 or 1\.98"):
        read_number("1,980")
    assert read_number("1,980", numbers.DECIMAL_COMMA) == Decimal("1.98")
    assert read_number("1,980", numbers.DECIMAL_POINT) == 1980


@pytest.mark.parametrize(
    ("others", "comma", "point"),
    [
        (["4152.5"], "thousands", "decimal"),
        (["1,234,567"], "thousands", "decimal"),
        (["4152,5"], "decimal", None),
        (["4.152,5"], "decimal", "thousands"),
        (["1,5", "2.5"], None, "decimal"),
    ],
)
def test_other_numbers_settle_the_marks(others, comma, point):
    assert settle_marks(["1,980", *others]) == numbers.Marks(comma, point)


def test_doubtful_and_whole_numbers_settle_nothing():
    assert settle_marks(["1,980", "10,249", "12", "text"]) is None


@pytest.mark.parametrize("text", ["15%", "15 %", "0,15", "0.150", "15,000%"])
def test_a_share_may_be_a_percentage(text):
    assert read_share(text) == Decimal("0.15")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("40,475", 40.475),
        ("40.5°", 40.5),
        ("40°28'30\"", 40.475),
        ("40° 28′ 30″ с.ш.", 40.475),
        ("40º28'30''", 40.475),
        ("40 28 30", 40.475),
        ("N40°28,5'", 40.475),
        ("40°28'30\"S", -40.475),
        ("68°45' з. д.", -68.75),
        ("-0°30'", -0.5),
    ],
)
def test_reads_degrees_minutes_and_seconds(text, expected):
    assert read_degrees(text) == expected


@pytest.mark.parametrize("text", ["40°61'", "40.5°30'", "-40 S", "4e1", "40.4897, 68.7842", "north"])
def test_refuses_what_is_not_a_coordinate(text):
    with pytest.raises(UnreadableError):
        read_degrees(text)


def test_a_hemisphere_tells_swapped_coordinates():
    with pytest.raises(UnreadableError, match="swapped"):
        read_degrees("68°45' E", "latitude")


@given(st.floats(-1e300, 1e300), st.sampled_from(".,"))
def test_a_written_number_reads_back_the_same(number, mark):
    assert float(read_number(write_number(number, mark), numbers.NO_THOUSANDS)) == number
