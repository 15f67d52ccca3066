"""From JSON data to a typed input, with pydantic's complaints put into our own words."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from melior.errors import InputError, Problem
from melior.messages import Message, Value, say

M = TypeVar("M", bound=BaseModel)

MOST_PROBLEMS = 100

_NEARLY_ZERO = 1e-3
"""A lower limit under this only keeps the arithmetic finite. To a user, the rule is "more than 0"."""

_NOT_A_DATE = say("Must be a date such as 2025-04-03, not {value}.")
_NOT_A_MOMENT = say("Must be a date and time such as 2025-04-03T08:15, not {value}.")
_NOT_AN_OBJECT = say("Must be an object with named fields, not {value}.")
_NOT_A_LIST = say("Must be a list, not {value}.")

# By the beginning of pydantic's error type; the first that fits is taken.
_CAUSES = {
    "missing": say("A value is required."),
    "extra_forbidden": say("There is no such field."),
    "greater_than_equal": say("Must be at least {ge}, not {value}."),
    "greater_than": say("Must be more than {gt}, not {value}."),
    "less_than_equal": say("Must be at most {le}, not {value}."),
    "less_than": say("Must be less than {lt}, not {value}."),
    "finite_number": say("Must be a finite number, not {value}."),
    "float": say("Must be a number, not {value}."),
    "int": say("Must be a whole number, not {value}."),
    "bool": say("Must be true or false, not {value}."),
    "string_too_short": say("Must not be empty."),
    "string_too_long": say("The text is too long: the limit is {max_length} characters."),
    "string_pattern": say("{value} holds a character that cannot be stored."),
    "string": say("Must be text, not {value}."),
    "too_short": say("Too few entries: {actual_length}, where the least is {min_length}."),
    "too_long": say("Too many entries: the limit is {max_length}."),
    "literal_error": say("Must be one of {expected}, not {value}."),
    "enum": say("Must be one of {expected}, not {value}."),
    "datetime": _NOT_A_MOMENT,
    "date": _NOT_A_DATE,
    "time": say("Must be a time such as 06:00, not {value}."),
    "list": _NOT_A_LIST,
    "tuple": _NOT_A_LIST,
    "dict": _NOT_AN_OBJECT,
    "model": _NOT_AN_OBJECT,
}
_OTHER_CAUSE = say("{value} is not allowed here.")


def parse(model: type[M], data: Any) -> M:
    """Check `data` against `model`, or raise an `InputError` that lists the faulty fields."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        details = error.errors(include_url=False)[:MOST_PROBLEMS]
        raise InputError(problem for detail in details for problem in _problems(detail, data)) from None


def _problems(detail: ErrorDetails, data: Any) -> Iterator[Problem]:
    field, code = _spell(detail["loc"]), _code_at(detail["loc"], data)
    raised = detail.get("ctx", {}).get("error")
    if not isinstance(raised, InputError):
        yield Problem(field, _cause(detail), code)
        return
    for inner in raised.problems:
        yield Problem(".".join(filter(None, [field, inner.field])), inner.message, inner.code or code)


def _cause(detail: ErrorDetails) -> Message:
    fault, known = detail["type"], {**detail.get("ctx", {}), "value": detail["input"]}
    if fault == "greater_than_equal" and known["value"] <= 0 < known["ge"] < _NEARLY_ZERO:
        fault, known["gt"] = "greater_than", 0
    cause = next((message for start, message in _CAUSES.items() if fault.startswith(start)), _OTHER_CAUSE)
    if "expected" in known:
        known["expected"] = known["expected"].replace(" or ", ", ")
    values = {name: _shown(name, value) for name, value in known.items() if f"{{{name}}}" in cause.template}
    return Message(template=cause.template, values=values)


def _shown(name: str, value: Any) -> Value:
    if type(value) in (int, float) and abs(value) < 1e300:
        return value
    if name != "value":
        return str(value)
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    return f"“{_printable(str(value)):.60}”"


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in text[:200])


def _spell(location: Sequence[int | str]) -> str:
    steps = (f"[{s}]" if isinstance(s, int) else f".{_printable(s)}" for s in location if s != "[key]")
    return "".join(steps).removeprefix(".")


def _code_at(location: Sequence[int | str], data: Any) -> str:
    """The code of the innermost record on the way to a field."""
    code = ""
    for step in location:
        try:
            data = data[step]
        except (LookupError, TypeError):
            break
        if isinstance(data, dict):
            found = (data.get(key) for key in ("code", "name", "element"))
            code = next((str(value) for value in found if value not in (None, "")), code)
    return _printable(code)
