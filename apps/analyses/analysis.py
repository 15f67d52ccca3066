"""What the web application adds to a kind: the way from records to its input, its form and its page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar, cast

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.analyses.forms import AnalysisForm
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.core.models import Record
from apps.register.models import Element, System
from melior.kinds import KINDS
from melior.messages import Message
from melior.schema import Input, Result

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

InputT = TypeVar("InputT", bound=Input)
ResultT = TypeVar("ResultT", bound=Result)


class Topic(models.TextChoices):
    REPAIRS = "repairs", _("Repairs")
    AVAILABILITY = "availability", _("Availability")
    PUMPS = "pumps", _("Pump life")
    WELLS = "wells", _("Servicing a well field")
    CANALS = "canals", _("Canals")
    STRUCTURES = "structures", _("Erosion-control structures")


class Selection(Input):
    """Parameters that choose records, such as a pump type, and are no part of the kind's input."""


@dataclass(frozen=True)
class Suggestion:
    """A value for one field, used unless the user gives another. Round it as the form should show it."""

    value: Any
    origin: Message
    """Where it comes from, as a sentence."""
    is_default: bool = False
    """It is no fact of the records, so the form offers what was last entered in its place."""


@dataclass(frozen=True)
class Gathered:
    """What the records give to one run."""

    input: dict[str, Any] = field(default_factory=dict)
    notes: Sequence[Message] = ()
    """What the reader should know, such as how many elements were never assessed."""
    facts: dict[str, Any] = field(default_factory=dict)
    element: Element | None = None
    """The one element that the run is about, if there is one."""


class Analysis(Generic[InputT, ResultT]):
    """One subclass for each kind, anywhere under `apps.analyses.kinds`."""

    kind: ClassVar[str]
    topic: ClassVar[Topic]
    title: ClassVar["StrOrPromise"]
    question: ClassVar["StrOrPromise"]
    """What it answers, in the user's words."""
    source: ClassVar["StrOrPromise"]
    """The paper behind the method."""
    form: ClassVar[type[AnalysisForm]] = AnalysisForm
    selection: ClassVar[type[Selection]] = Selection
    reads: ClassVar[Sequence[type[Record]]] = ()
    """The records whose change puts a run out of date."""

    @property
    def url(self) -> str:
        return reverse("analyses-form", args=[self.kind])

    def suggest(self, system: System, selection: Any) -> dict[str, Suggestion]:
        """Single values for the form and the input, by dotted path. It is quick, and refuses nothing."""
        return {}

    def gather(self, system: System, selection: Any, given: Mapping[str, Any]) -> Gathered:
        """The input's lists, from the records. `given` is laid over them afterwards, and is still unchecked.

        Where the records lack something, `refuse` with what to do about it, unless `given` makes up for it.
        """
        return Gathered()

    def report(self, run: Run, result: ResultT) -> Report:
        """The page of a finished run. A run sent through the API may have no system and no facts."""
        raise NotImplementedError

    def summary(self, run: Run, result: ResultT) -> dict[str, Any]:
        """A few figures as JSON, stored with the run for the overview."""
        return {}

    def mark(self, system: System, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """Something that differs once the records that a run reads have changed."""
        return {model.route: model.last_change(system) for model in self.reads}

    def input_of(self, run: Run) -> InputT:
        return cast(InputT, KINDS[self.kind].input_type.model_validate(run.input))

    def result_of(self, run: Run) -> ResultT:
        return cast(ResultT, KINDS[self.kind].result_type.model_validate(run.result))
