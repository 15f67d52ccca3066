"""Whose turn it is. Districts share the workers evenly, however many jobs one of them has queued."""

from django.db.models import Min

from apps.core.jobs.execution import carry_out
from apps.core.jobs.models import Job, Status, job_models


def take_turn(long: bool) -> bool:
    """Carry out the next job of a lane. Returns false if none waits."""
    while chosen := _next_job(long):
        if carry_out(*chosen):
            return True
    return False


def _next_job(long: bool) -> tuple[type[Job], int] | None:
    heads = [
        (model, head)
        for model in job_models()
        for head in model.objects.filter(status=Status.QUEUED, is_long=long)
        .values("district")
        .annotate(first=Min("pk"), since=Min("created"))
    ]
    if not heads:
        return None
    waiting = {head["district"] for _, head in heads}
    # A district that waits alone is spared these queries, which are slow beside a study's small parts.
    served = {district: _served(district, long) if len(waiting) > 1 else (0, 0.0) for district in waiting}
    model, head = min(heads, key=lambda h: (h[0].can_wait, served[h[1]["district"]], h[1]["since"]))
    return model, head["first"]


def _served(district: int, long: bool) -> tuple[int, float]:
    """How many workers the district holds, and when it last had a turn."""
    running, last_turn = 0, 0.0
    for model in job_models():
        jobs = model.objects.filter(district=district, is_long=long)
        running += jobs.filter(status=Status.RUNNING).count()
        if started := jobs.exclude(started=None).order_by("-pk").values_list("started", flat=True).first():
            last_turn = max(last_turn, started.timestamp())
    return running, last_turn
