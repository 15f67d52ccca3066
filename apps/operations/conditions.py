"""An element's condition today: its latest assessment, else its baseline."""

from django.db.models import FloatField, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from apps.operations.models import Inspection
from apps.register.models import Element


def with_condition(elements: QuerySet[Element]) -> QuerySet[Element]:
    """Adds `condition` to each element. It is `None` for one that was never assessed."""
    assessments = Inspection.objects.filter(element=OuterRef("pk"), condition__isnull=False).order_by("-date")
    latest = Subquery(assessments.values("condition")[:1])
    return elements.annotate(condition=Coalesce(latest, "reliability", output_field=FloatField()))
