import pytest

from melior.errors import InputError, refuse
from melior.kinds import KINDS
from melior.parsing import parse
from melior.schema import Code, Count, Input, Probability, Sizable


class Part(Input):
    code: Code
    share: Probability = 1
    count: Count = 1
    size: Sizable = 1


class Whole(Input):
    parts: list[Part]

    def model_post_init(self, context):
        if not self.parts:
            refuse("parts", "Give at least {count} part.", count=1)


def refusal(data):
    with pytest.raises(InputError) as caught:
        parse(Whole, data)
    return str(caught.value)


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ({"share": 85}, "parts[0].share (К-1): Must be at most 1, not 85."),
        ({"share": float("nan")}, "parts[0].share (К-1): Must be a finite number, not “nan”."),
        ({"share": "0.5"}, "parts[0].share (К-1): Must be a number, not “0.5”."),
        ({"share": True}, "parts[0].share (К-1): Must be a number, not true."),
        ({"count": 1.5}, "parts[0].count (К-1): Must be a whole number, not 1.5."),
        ({"size": 0}, "parts[0].size (К-1): Must be more than 0, not 0."),
        ({"size": -2}, "parts[0].size (К-1): Must be more than 0, not -2."),
        ({"size": 1e-12}, "parts[0].size (К-1): Must be at least 1e-09, not 1e-12."),
        ({"count": -1}, "parts[0].count (К-1): Must be at least 0, not -1."),
        ({"code": 0, "share": 85}, "parts[0].share (0): Must be at most 1, not 85."),
        ({"colour": "red"}, "parts[0].colour (К-1): There is no such field."),
    ],
)
def test_a_refusal_names_the_field_the_record_and_the_cause(fields, text):
    assert refusal({"parts": [{"code": "К-1", **fields}]}) == text


def test_all_faults_are_listed_at_once():
    assert len(refusal({"parts": [{"code": ""}, {}, 7]}).splitlines()) == 3


def test_a_models_own_rule_keeps_its_words():
    assert refusal({"parts": []}) == "parts: Give at least 1 part."


def test_a_numeric_code_is_text_and_a_round_float_is_whole():
    assert parse(Part, {"code": 12, "count": 3.0}) == Part(code="12", count=3)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("data", [None, [], "text", {}, {"unknown": 1}])
def test_every_kind_refuses_what_is_no_input(kind, data):
    with pytest.raises(InputError):
        KINDS[kind].compute(data)
