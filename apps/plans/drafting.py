"""A plan's life as a draft, up to its approval. The caller holds the district's lock."""

from django.core.exceptions import ValidationError
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.operations.models import WorkStatus
from apps.plans.models import PlanLine, PlanStatus, WorksPlan
from apps.plans.sources import advised_lines


def draw_up(plan: WorksPlan, *, user: User | None) -> WorksPlan:
    """Store a new plan with its lines. A second plan for a year is a revision of the first."""
    same_year = WorksPlan.objects.of(plan.district).filter(year=plan.year)
    if same_year.filter(status=PlanStatus.DRAFT).exists():
        raise ValidationError(
            {"year": _("There is already a draft for this year. Change or delete that one.")}
        )
    plan.revision = 1 + (same_year.aggregate(last=Max("revision"))["last"] or 0)
    plan.prepared_by = user
    plan.save()
    gather(plan)
    return plan


def gather(plan: WorksPlan) -> None:
    """Take the lines afresh from the newest results. Entered costs and lines left out stay so."""
    plan.refuse_unless_draft()
    revised = PlanLine.objects.of(plan.district).filter(
        plan__year=plan.year, plan__status=PlanStatus.APPROVED
    )
    earlier = {
        line.key: line
        for line in [*revised.select_related("work_order"), *plan.lines.select_related("work_order")]
    }
    lines = {line.key: line for line in advised_lines(plan.district, plan.year)}
    # The records no longer call for a work that is done, but this year's money has paid for it.
    for line in revised.filter(work_order__status=WorkStatus.DONE):
        line.pk = None
        lines[line.key] = line
    for key, line in lines.items():
        line.plan, line.district = plan, plan.district
        if key in earlier:
            _carry_over(earlier[key], line)
    plan.lines.all().delete()
    PlanLine.objects.bulk_create(lines.values(), batch_size=500)
    plan.gathered = timezone.now()
    save_draft(plan)


def _carry_over(old: PlanLine, new: PlanLine) -> None:
    new.entered_cost, new.left_out = old.entered_cost, old.left_out
    if old.work_order and old.work_order.status != WorkStatus.CANCELLED:
        new.work_order = old.work_order


def save_draft(plan: WorksPlan) -> None:
    plan.refuse_unless_draft()
    plan.version += 1
    plan.save()


def save_line(line: PlanLine) -> None:
    save_draft(line.plan)
    line.save()


def discard(plan: WorksPlan) -> None:
    plan.refuse_unless_draft()
    plan.delete()


def approve(plan: WorksPlan, *, user: User, version: int | None = None) -> None:
    """Freeze a draft. `version` is the one that the user has read."""
    plan.refuse_unless_draft()
    if version not in (None, plan.version):
        raise ValidationError(_("The draft has changed since you opened it. Read it again, then approve it."))
    if not plan.lines.filter(left_out=False).exists():
        raise ValidationError(_("The plan has no lines, so there is nothing to approve."))
    in_force = WorksPlan.objects.of(plan.district).filter(year=plan.year, status=PlanStatus.APPROVED)
    in_force.update(status=PlanStatus.REPLACED)
    plan.status, plan.approved, plan.approved_by = PlanStatus.APPROVED, timezone.now(), user
    plan.save()
