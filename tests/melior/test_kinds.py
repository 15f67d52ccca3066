import pytest

from melior.kinds import KINDS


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
