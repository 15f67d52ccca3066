"""The base classes and value types of every input and result."""

from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, Strict, StringConstraints, model_validator

LARGEST = 1e15
"""No real amount comes near this, and products of a few such amounts still fit a float."""


def _whole(value: Any) -> Any:
    """Take 3.0 for 3, as JSON does, while `true` and "3" stay wrong."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


Number = Annotated[float, Strict(), Field(ge=-LARGEST, le=LARGEST)]
Amount = Annotated[float, Strict(), Field(ge=0, le=LARGEST)]
Positive = Annotated[float, Strict(), Field(gt=0, le=LARGEST)]
Sizable = Annotated[float, Strict(), Field(ge=1e-9, le=LARGEST)]
"""Positive, and far enough from 0 that a quotient of a few such amounts still fits a float."""
Probability = Annotated[float, Strict(), Field(ge=0, le=1)]
Confidence = Annotated[float, Strict(), Field(gt=0, lt=1)]
Flag = Annotated[bool, Strict()]
Code = Annotated[str, StringConstraints(min_length=1, max_length=200, pattern=r"^[^\x00]*$")]


def whole(least: int, most: int) -> tuple[Any, ...]:
    """The rules of a whole number, for use as `Annotated[int, *whole(1, 4)]`."""
    return Strict(), Field(ge=least, le=most), BeforeValidator(_whole)


Count = Annotated[int, *whole(0, 10**9)]
PositiveCount = Annotated[int, *whole(1, 10**9)]
Seed = Annotated[int, *whole(0, 2**53)]


class Input(BaseModel):
    """What an analysis is given. Unknown fields, NaN and infinity are refused."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        serialize_by_alias=True,
        use_attribute_docstrings=True,
    )


class WithDefaults(Input):
    """An input with a default other than `None`. A null asks for it, as if the field were left out.

    The check costs a call for each record, so the records of long lists do without such defaults.
    """

    @model_validator(mode="before")
    @classmethod
    def _null_is_not_given(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        optional = {name for name, field in cls.model_fields.items() if not field.is_required()}
        return {name: value for name, value in data.items() if value is not None or name not in optional}


class Result(BaseModel):
    """What an analysis finds. An undefined figure is `None`, never NaN."""

    model_config = ConfigDict(
        frozen=True, allow_inf_nan=False, serialize_by_alias=True, use_attribute_docstrings=True
    )
