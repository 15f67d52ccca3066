"""docs/api.md, replayed."""

import json
import re

from apps.core.resources import all_resources
from tests.fixtures.commands import ROOT
from tests.fixtures.districts import work_off

MANUAL = (ROOT / "docs/api.md").read_text(encoding="utf-8")
EXCHANGE = re.compile(r"```http\n(\w+) (\S+)\n(.*?)\n(\d{3})\n(.+?)\n```", re.DOTALL)


def cut_to(shown, answer):
    """The answer, without the fields that the manual leaves out."""
    if isinstance(shown, dict):
        return {name: cut_to(value, answer[name]) for name, value in shown.items()}
    if isinstance(shown, list):
        return [cut_to(*pair) for pair in zip(shown, answer, strict=True)]
    return answer


def test_every_example_gives_the_answer_that_is_printed(api):
    exchanges, last_id = EXCHANGE.findall(MANUAL), None
    assert len(exchanges) == MANUAL.count("```http") > 0
    for method, url, body, status, shown in exchanges:
        answer = api.generic(method, url.replace("ID", str(last_id)), body, "application/json")
        assert (answer.status_code, cut_to(json.loads(shown), answer.json())) == (
            int(status),
            json.loads(shown),
        )
        last_id = answer.json().get("id")
        work_off()


def test_every_record_is_listed():
    assert [resource.name for resource in all_resources() if f"`{resource.name}`" not in MANUAL] == []
