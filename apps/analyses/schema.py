"""Each kind's input and result in the OpenAPI schema, taken from the table of kinds."""

from typing import Any

from pydantic.json_schema import models_json_schema

from melior.kinds import KINDS

_REFERENCE = "#/components/schemas/{model}"


def add_kinds(result: dict[str, Any], **kwargs: Any) -> dict[str, Any]:
    """A hook of the OpenAPI schema."""
    inputs: dict[str, Any] = {name: (kind.input_type, "validation") for name, kind in KINDS.items()}
    results: list[Any] = [(kind.result_type, "serialization") for kind in KINDS.values()]
    references, definitions = models_json_schema([*inputs.values(), *results], ref_template=_REFERENCE)
    schemas = result["components"]["schemas"]
    if clashes := schemas.keys() & definitions["$defs"].keys():
        raise ValueError(f"A serializer and a model of melior share a name: {', '.join(clashes)}")
    schemas |= definitions["$defs"]

    from_records = {
        **schemas["NewRunRequest"],
        "title": "From a system's records",
        "required": ["kind", "system"],
    }
    whole = [_with_whole_input(name, references[key]) for name, key in inputs.items()]
    schemas["NewRunRequest"] = {"anyOf": [from_records, *whole]}
    outcomes = [references[key] for key in dict.fromkeys(results)]
    schemas["RunDetail"]["properties"]["result"] = {"anyOf": [{"type": "null"}, *outcomes]}
    return result


def _with_whole_input(kind: str, reference: dict[str, Any]) -> dict[str, Any]:
    properties = {"kind": {"const": kind}, "input": reference}
    return {"title": kind, "type": "object", "properties": properties, "required": list(properties)}
