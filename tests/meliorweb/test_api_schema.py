"""Schemathesis, seeded, against the product's own schema, in this process."""

import pytest
import schemathesis
from django.core.wsgi import get_wsgi_application
from drf_spectacular.generators import SchemaGenerator
from hypothesis import Phase, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from apps.accounts.models import Token
from melior.kinds import KINDS
from tests.fixtures.records import one_of_each

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
