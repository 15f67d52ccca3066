"""Refusals: which field of the input is at fault, and why."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NoReturn

from melior.messages import Message, Value, say


@dataclass(frozen=True)
class Problem:
    field: str
    """As the input spells it, such as `intervals[0].repair_h`. Empty when no one field is at fault."""
    message: Message
    code: str = ""
    """The code or name of the record that holds the field, where it has one."""

    @property
    def place(self) -> str:
        return f"{self.field} ({self.code})" if self.code else self.field

    def __str__(self) -> str:
        return f"{self.place}: {self.message.text}" if self.place else self.message.text


class InputError(ValueError):
    """The input is impossible, or has no answer."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refuse(field: str, template: str, /, **values: Value) -> NoReturn:
    """Raise an `InputError`. Inside a model's validator, `field` is relative to that model."""
    raise InputError([Problem(field, say(template, **values))])


def refuse_repeats(field: str, codes: Iterable[str]) -> None:
    """Refuse the first code that occurs twice. `field` has a slot for its index: `elements[{}].code`."""
    seen: set[str] = set()
    for index, code in enumerate(codes):
        if code in seen:
            refuse(field.format(index), "“{code}” is listed twice.", code=code)
        seen.add(code)
