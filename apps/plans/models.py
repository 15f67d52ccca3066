from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.analyses.models import Run
from apps.core import display
from apps.core.fields import MoneyField
from apps.core.models import DistrictOwned
from apps.operations.models import WorkKind, WorkOrder, WorkStatus
from apps.register.models import Element, System, Trade
from melior.messages import Message

_PLANNING_FROM_MONTH = 9


def year_to_plan() -> int:
    """From autumn on, it is the next one."""
    today = timezone.localdate()
    return today.year + (today.month >= _PLANNING_FROM_MONTH)


class PlanStatus(models.TextChoices):
    DRAFT = "draft", _("Draft")
    APPROVED = "approved", _("Approved")
    REPLACED = "replaced", _("Replaced by a revision")


class PlanPart(models.TextChoices):
    REPAIRS = "repairs", _("Repairs")
    CANALS = "canals", _("Canal works")
    PUMPS = "pumps", _("Pump overhauls")
    STRUCTURES = "structures", _("Structures near the end of their life")
    CREWS = "crews", _("Crews")
    INSPECTORS = "inspectors", _("Inspectors")


class WorksPlan(DistrictOwned):
    """A district's works of one year. Once approved it never changes: a revision takes its place."""

    year = models.PositiveSmallIntegerField(
        _("year"), validators=[MinValueValidator(2000), MaxValueValidator(2200)]
    )
    revision = models.PositiveIntegerField(_("revision"), default=1, editable=False)
    budget = MoneyField(_("budget"), help_text=_("For all the works, crews and inspectors of the district."))
    note = models.TextField(_("note"), blank=True, max_length=2000, help_text=_("Printed under the title."))
    status = models.CharField(
        _("status"), max_length=10, choices=PlanStatus, default=PlanStatus.DRAFT, editable=False
    )
    version = models.PositiveIntegerField(default=0, editable=False)
    """Grows with every change, so that nobody approves a draft that they have not seen."""
    gathered = models.DateTimeField(_("gathered"), default=timezone.now, editable=False)
    prepared_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", editable=False, verbose_name=_("prepared by")
    )
    approved = models.DateTimeField(_("approved"), null=True, editable=False)
    approved_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", editable=False, verbose_name=_("approved by")
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["district", "year", "revision"], name="plan_key"),
            models.UniqueConstraint(
                fields=["district", "year", "status"],
                condition=~models.Q(status="replaced"),
                name="one_draft_and_one_approved_plan_a_year",
            ),
        ]
        ordering = ["-year", "-revision"]
        verbose_name = _("works plan")
        verbose_name_plural = _("works plans")

    def __str__(self) -> str:
        if self.revision == 1:
            text = gettext("Works plan for %(year)s")
        else:
            text = gettext("Works plan for %(year)s, revision %(revision)s")
        return text % {"year": self.year, "revision": self.revision}

    def get_absolute_url(self) -> str:
        return reverse("plans-detail", args=[self.pk])

    @property
    def is_draft(self) -> bool:
        return self.status == PlanStatus.DRAFT

    def refuse_unless_draft(self) -> None:
        if not self.is_draft:
            raise ValidationError(
                gettext("An approved plan is frozen. To change it, draw up a new plan for the same year.")
            )


class PlanLine(DistrictOwned):
    """One work or one yearly cost. It keeps the names as they were, so that a signed plan reads the same."""

    plan = models.ForeignKey(WorksPlan, models.CASCADE, related_name="lines")
    system = models.ForeignKey(System, models.PROTECT, related_name="+")
    system_name = models.TextField()
    element = models.ForeignKey(Element, models.PROTECT, null=True, related_name="+")
    element_name = models.TextField(default="")
    part = models.CharField(max_length=12, choices=PlanPart)
    work = models.CharField(max_length=12, choices=WorkKind, blank=True)
    """The kind of its work order. Empty for a cost that is no job, such as a crew's."""
    trade = models.CharField(max_length=20, choices=Trade, blank=True)
    grounds = models.JSONField()
    """Why it is in the plan, as a message that is translated when shown."""
    run = models.ForeignKey(Run, models.PROTECT, null=True, related_name="+")
    run_was_outdated = models.BooleanField(default=False)
    due = models.DateField(null=True)
    advised_cost = MoneyField(null=True)
    entered_cost = MoneyField(
        pgettext_lazy("of a plan's line", "cost"),
        null=True,
        blank=True,
        help_text=_("Takes the place of the cost that the analysis gave. Leave it empty to keep that one."),
    )
    left_out = models.BooleanField(_("leave this line out of the plan"), default=False)
    work_order = models.ForeignKey(WorkOrder, models.PROTECT, null=True, related_name="+")

    number: int | None = None
    """Its place in the plan's document, which sets it."""

    class Meta:
        ordering = ["id"]
        verbose_name = _("line of a works plan")
        verbose_name_plural = _("lines of works plans")

    def __str__(self) -> str:
        return " · ".join(filter(None, [self.title, self.subject]))

    @property
    def key(self) -> tuple[Any, ...]:
        """The same for the same work, whichever run or revision it comes from."""
        return (self.element_id, self.work) if self.element_id else (self.system_id, self.part, self.trade)

    @property
    def title(self) -> str:
        return str(self.get_work_display() or self.get_part_display())

    @property
    def subject(self) -> str:
        return self.element_name or str(self.get_trade_display())

    @property
    def reason(self) -> str:
        return display.message(Message.model_validate(self.grounds))

    @property
    def cost(self) -> Decimal | None:
        return self.advised_cost if self.entered_cost is None else self.entered_cost

    @property
    def is_done(self) -> bool:
        return self.work_order is not None and self.work_order.status == WorkStatus.DONE

    @property
    def spent(self) -> Decimal | None:
        return self.work_order.cost if self.work_order and self.is_done else None
