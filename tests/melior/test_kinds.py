from typing import get_args

import pytest

from melior.errors import InputError
from melior.kinds import KINDS
from melior.schema import Input, WithDefaults


def parts_of(schema):
    if isinstance(schema, dict):
        yield schema
        schema = list(schema.values())
    for part in schema if isinstance(schema, list) else []:
        yield from parts_of(part)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_an_input_bounds_its_lists_and_counts_and_takes_no_unknown_field(kind):
    for part in parts_of(kind.input_type.model_json_schema()):
        if part.get("type") == "array":
            assert "maxItems" in part, part
        elif part.get("type") == "integer":
            assert "maximum" in part, part
        elif part.get("type") == "object":
            assert part["additionalProperties"] is False or "maxProperties" in part, part


def inputs_within(annotation):
    parts = get_args(annotation)
    if isinstance(annotation, type) and issubclass(annotation, Input):
        yield annotation
        parts = [field.annotation for field in annotation.model_fields.values()]
    for part in parts:
        yield from inputs_within(part)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_every_field_that_may_be_left_out_may_be_null(kind):
    for model in inputs_within(kind.input_type):
        defaults = [field.default for field in model.model_fields.values() if not field.is_required()]
        assert issubclass(model, WithDefaults) or all(default is None for default in defaults), model


def test_a_null_is_the_default_and_no_stand_in_for_a_required_value():
    interval = {"days": 10, "hours_per_day": 8}
    case = {"intervals": [interval], "failures": 1}
    parse = KINDS["availability"].parse
    assert parse(case | {"intervals": [interval | {"repair_h": None}], "confidence": None}) == parse(case)
    with pytest.raises(InputError, match="failures: Must be a whole number, not null"):
        parse(case | {"failures": None})
