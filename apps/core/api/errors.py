"""Refusals. Bad input is a 400 that maps each faulty field to its messages."""

from collections import defaultdict
from typing import Any

from django.core.exceptions import ValidationError as RuleError
from rest_framework.exceptions import ValidationError
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error
from rest_framework.settings import api_settings
from rest_framework.views import exception_handler

from apps.core import display
from melior.errors import InputError


def handle(error: Exception, context: Any) -> Response | None:
    if isinstance(error, InputError):
        error = ValidationError(_by_field(error))
    elif isinstance(error, RuleError):
        error = ValidationError(as_serializer_error(error))
    return exception_handler(error, context)


def _by_field(error: InputError) -> dict[str, Any]:
    fields = defaultdict(list)
    for problem in error.problems:
        text = display.message(problem.message)
        fields[problem.field or api_settings.NON_FIELD_ERRORS_KEY].append(
            f"{problem.code}: {text}" if problem.code else text
        )
    return fields


_REFUSALS = {
    "401": "The token is missing, unknown or revoked.",
    "403": "The member's role does not allow this.",
    "404": "The district has no such record.",
    "413": "The request is too large.",
    "415": "The body is of another media type.",
    "429": "Too many requests. `Retry-After` says how long to wait.",
}


def add_refusals(result: dict[str, Any], **kwargs: Any) -> dict[str, Any]:
    """A hook of the OpenAPI schema: the refusals that any route may answer with."""
    result["components"]["schemas"] |= {
        "Refusal": {"type": "object", "properties": {"detail": {"type": "string"}}, "required": ["detail"]},
        "Faults": {
            "type": "object",
            "description": "Each faulty field, or `non_field_errors`, with its messages.",
        },
    }
    answers = {code: _answer(text, "Refusal") for code, text in _REFUSALS.items()}
    answers["400"] = _answer("The input is faulty.", "Faults")
    for operations in result["paths"].values():
        for operation in operations.values():
            operation["responses"] = dict(sorted((answers | operation["responses"]).items()))
    return result


def _answer(description: str, component: str) -> dict[str, Any]:
    schema = {"$ref": f"#/components/schemas/{component}"}
    return {"description": description, "content": {"application/json": {"schema": schema}}}
