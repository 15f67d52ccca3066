"""Schemathesis, seeded, against the product's own schema, in this process."""

import json
import os
import re
from functools import cache

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode, checks

from apps.accounts.api import TokenRate
from apps.accounts.models import Token
from melior.kinds import KINDS
from meliorweb.api_urls import router
from tests.fixtures.world import small_world

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", 6))
"""For each operation. Raise it for a deeper search."""
PREFIXES = sorted({prefix for prefix, _viewset, _name in router.registry})


@cache
def document():
    return json.loads(
        OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True), renderer_context={})
    )


@cache
def operations():
    schema = schemathesis.openapi.from_dict(document())
    schema.app = get_wsgi_application()
    return [found.ok() for found in schema.get_all_operations()]


@pytest.fixture
def _one_connection(monkeypatch):
    """A real request closes the connection, which here holds the test's transaction."""
    monkeypatch.setattr(TokenRate, "THROTTLE_RATES", {"token": None})
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def aim_at_real_records(case, world, prefix):
    """Made-up ids and codes would all end at the first 404 or 400."""
    if "id" in (case.path_parameters or {}):
        case.path_parameters["id"] = world.id_of(prefix)
    if isinstance(case.body, dict):
        case.body |= {
            name: key for name, key in world.keys.items() if isinstance(case.body.get(name), type(key))
        }


def fuzz(operation, world, prefix, token):
    cases = st.one_of(operation.as_strategy(generation_mode=mode) for mode in GenerationMode)
    wanted = [
        checks.not_a_server_error,
        checks.status_code_conformance,
        checks.content_type_conformance,
        checks.response_schema_conformance,
    ]

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(case=cases, aimed=st.sampled_from([True, True, True, False]))
    def check(case, aimed):
        if aimed:
            aim_at_real_records(case, world, prefix)
        with transaction.atomic():
            case.call_and_validate(headers={"Authorization": f"Token {token}"}, checks=wanted)
            transaction.set_rollback(True)

    check()


@pytest.mark.usefixtures("_one_connection")
@pytest.mark.parametrize("prefix", PREFIXES)
def test_no_server_error_and_no_departure_from_the_schema(prefix, system, administrator):
    world, token = small_world(system, administrator), Token.issue(administrator)
    chosen = [operation for operation in operations() if operation.path.startswith(f"/api/v1/{prefix}/")]
    assert chosen
    for operation in chosen:
        fuzz(operation, world, prefix, token)


def test_every_operation_is_under_a_prefix_that_is_fuzzed():
    assert {re.match("/api/v1/([^/]+)", path)[1] for path in document()["paths"]} == set(PREFIXES)


def test_the_schema_describes_the_input_of_every_kind():
    schemas = document()["components"]["schemas"]
    inputs = {option["title"]: option["properties"]["input"] for option in schemas["NewRunRequest"]["anyOf"]}
    for name, kind in KINDS.items():
        described = schemas[inputs[name]["$ref"].rpartition("/")[2]]
        assert described["properties"].keys() == kind.input_type.model_json_schema()["properties"].keys()
