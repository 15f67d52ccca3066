"""Sentences for people, kept as a template and its values so that they can be translated when shown."""

from collections.abc import Callable

from pydantic import BaseModel, ConfigDict, computed_field

Value = str | int | float


def _plain_number(number: float) -> str:
    return str(number) if isinstance(number, int) else f"{number:.10g}"


class Message(BaseModel):
    """A warning or the cause of a refusal."""

    model_config = ConfigDict(frozen=True)

    template: str
    values: dict[str, Value] = {}

    @computed_field  # type: ignore[prop-decorator]
    @property
    def text(self) -> str:
        """The message in English."""
        return self.render()

    def render(
        self, translate: Callable[[str], str] = str, number: Callable[[float], str] = _plain_number
    ) -> str:
        shown = {name: v if isinstance(v, str) else number(v) for name, v in self.values.items()}
        return translate(self.template).format_map(shown)


def say(template: str, /, **values: Value) -> Message:
    """Make a message. The template is a literal with plain `{name}` slots, which `makemessages` collects.

    A value named `date` is an ISO date, which pages show in the reader's format.
    """
    return Message(template=template, values=values)
