"""A study's parts, offered to idle workers. See `Runner.map` for what a part is."""

import json
import pkgutil
import time
from collections.abc import Callable, Sequence
from typing import Any, get_type_hints

from django.conf import settings
from django.db import models
from pydantic import BaseModel

from apps.core.jobs.models import Job, Status
from apps.core.jobs.queue import enqueue
from melior.runner import Outcome, Part, Runner

_LOOK_EVERY_S = 0.02


class RunPart(Job):
    """It exists only while its run is at work on it."""

    can_wait = True

    run = models.ForeignKey("analyses.Run", models.CASCADE, related_name="parts")
    function = models.CharField(max_length=200)
    # Text, since PostgreSQL's JSON would change the order of keys and refuse infinity.
    outcome = models.TextField(default="")
    given = models.TextField()

    def __str__(self) -> str:
        return f"{self.function} of run {self.run_id}"

    def perform(self) -> dict[str, Any]:
        function = pkgutil.resolve_name(f"melior.{self.function}")
        part_type = next(iter(get_type_hints(function).values()))
        return {"outcome": _pack(function(_unpack(part_type, self.given), JobRunner(self)))}


class JobRunner(Runner):
    """Stores a study's progress in its job, and stops the study when the job is cancelled."""

    def __init__(self, job: Job) -> None:
        super().__init__(settings.STUDY_THREADS)
        self.job = job

    def report(self, done: float) -> None:
        self.job.report(done)


class SharingRunner(JobRunner):
    """Offers a run's parts to other workers, and meanwhile works through them itself.

    It waits only for a part that another worker has in hand. A sweep queues that part again if the worker
    is lost, and a part's worker waits for nobody. So a study ends even if no other worker ever comes.
    """

    def map(
        self,
        function: Callable[[Part, Runner], Outcome],
        parts: Sequence[Part],
        span: tuple[float, float] = (0, 1),
    ) -> list[Outcome]:
        if not settings.REDIS_URL or len(parts) < 2:
            return super().map(function, parts, span)
        name = f"{function.__module__.removeprefix('melior.')}:{function.__name__}"
        shared = {"district_id": self.job.district_id, "run_id": self.job.pk, "is_long": True}
        rows = RunPart.objects.bulk_create(RunPart(**shared, function=name, given=_pack(p)) for p in parts)
        numbered = {row.pk: part for row, part in zip(rows, parts, strict=True)}
        try:
            enqueue(*rows[1:])
            outcomes = _work_through(function, numbered, self.within(*span))
        finally:
            RunPart.objects.filter(pk__in=numbered).delete()  # which stops the workers that are still at it
        return [outcomes[pk] for pk in numbered]


def _work_through(
    function: Callable[[Part, Runner], Outcome], parts: dict[int, Part], runner: Runner
) -> dict[int, Outcome]:
    outcome_type = get_type_hints(function)["return"]
    outcomes: dict[int, Outcome] = {}
    while missing := parts.keys() - outcomes.keys():
        rows = RunPart.objects.filter(pk__in=missing)
        for pk, text in rows.filter(status=Status.DONE).values_list("pk", "outcome"):
            outcomes[pk] = _unpack(outcome_type, text)
        done = len(outcomes) / len(parts)
        runner.report(done)
        if pk := _take_back(rows):
            outcomes[pk] = function(parts[pk], runner.within(done, done + 1 / len(parts)))
        elif done < 1:
            time.sleep(_LOOK_EVERY_S)
    return outcomes


def _take_back(rows: models.QuerySet[RunPart]) -> int | None:
    """Withdraw an offer. A part that failed elsewhere is redone here, to fail as it would on one worker."""
    untaken = rows.filter(status__in=(Status.QUEUED, Status.FAILED))
    for pk in untaken.order_by("pk").values_list("pk", flat=True):
        if untaken.filter(pk=pk).update(status=Status.CANCELLED):
            return pk
    return None


def _pack(model: BaseModel) -> str:
    return json.dumps(model.model_dump(mode="json"))


def _unpack(model_type: type[Outcome], text: str) -> Outcome:
    return model_type.model_validate(json.loads(text))
