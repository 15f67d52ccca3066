"""Every refusal of bad input is a 400 that maps each faulty field to its messages."""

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
