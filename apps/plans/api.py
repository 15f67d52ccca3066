from collections.abc import Callable
from functools import partial
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import member_of
from apps.core.api.serializers import CodeLink, StrictSerializer
from apps.core.api.views import ID_PATTERN
from apps.core.workbooks import XLSX_TYPE
from apps.core.writing import writing
from apps.operations.models import WorkKind
from apps.plans import drafting, orders
from apps.plans.document import Document
from apps.plans.filters import PlanFilters, PlanLineFilters
from apps.plans.models import PlanLine, WorksPlan
from apps.plans.workbook import download
from apps.register.models import Trade


def _money(**options: Any) -> serializers.DecimalField:
    return serializers.DecimalField(max_digits=None, decimal_places=2, read_only=True, **options)


class PlanLineSerializer(StrictSerializer, serializers.ModelSerializer):
    system = CodeLink(read_only=True)
    element = CodeLink(read_only=True, allow_null=True)
    work = serializers.ChoiceField(WorkKind.choices, allow_blank=True, read_only=True)
    trade = serializers.ChoiceField(Trade.choices, allow_blank=True, read_only=True)
    reason = serializers.CharField(read_only=True)
    cost = _money(allow_null=True)

    class Meta:
        model = PlanLine
        read_only_fields = ["plan", "part", "work", "trade", "run", "due", "advised_cost", "work_order"]
        fields = ["id", "system", "element", *read_only_fields, "reason", "entered_cost", "cost", "left_out"]

    def update(self, line: PlanLine, changes: dict[str, Any]) -> PlanLine:
        vars(line).update(changes)
        drafting.save_line(line)
        return line


class PlanTotalsSerializer(serializers.Serializer):
    name = serializers.CharField()
    planned = _money()
    uncosted = serializers.IntegerField(help_text="Lines whose cost is not known.")
    jobs = serializers.IntegerField()
    done = serializers.IntegerField()
    done_as_planned = _money(help_text="What the finished jobs were to cost.")
    spent = _money()


class PlanSummarySerializer(serializers.Serializer):
    whole = PlanTotalsSerializer()
    systems = PlanTotalsSerializer(many=True)
    parts = PlanTotalsSerializer(many=True)
    left_over = _money(help_text="Negative when the plan is over its budget.")


class PlanSerializer(StrictSerializer, serializers.ModelSerializer):
    class Meta:
        model = WorksPlan
        fields = ["id", "year", "revision", "budget", "note", "status", "version", "gathered", "approved"]


class PlanDetailSerializer(PlanSerializer):
    totals = serializers.SerializerMethodField()

    class Meta(PlanSerializer.Meta):
        fields = [*PlanSerializer.Meta.fields, "totals"]

    @extend_schema_field(PlanSummarySerializer)
    def get_totals(self, plan: WorksPlan) -> Any:
        return PlanSummarySerializer(Document(plan)).data

    def create(self, fields: dict[str, Any]) -> WorksPlan:
        member = member_of(self.context["request"])
        return drafting.draw_up(WorksPlan(district=member.district, **fields), user=member.user)

    def update(self, plan: WorksPlan, changes: dict[str, Any]) -> WorksPlan:
        if changes.get("year", plan.year) != plan.year:
            raise serializers.ValidationError({"year": [_("A plan cannot move to another year.")]})
        vars(plan).update(changes)
        drafting.save_draft(plan)
        return plan


class PlanApprovalSerializer(StrictSerializer):
    version = serializers.IntegerField(
        default=None, help_text="Refuse if the draft is no longer this version."
    )


class PlanViewSet(viewsets.ModelViewSet):
    """Yearly works plans. A new one gathers its lines from the newest results. Only a draft can change."""

    queryset = WorksPlan.objects.none()
    filterset_class = PlanFilters
    lookup_value_regex = ID_PATTERN

    def get_queryset(self) -> QuerySet[WorksPlan]:
        return WorksPlan.objects.of(member_of(self.request).district)

    def get_serializer_class(self) -> type[PlanSerializer]:
        return PlanSerializer if self.action == "list" else PlanDetailSerializer

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        with writing(request):
            return super().create(request, *args, **kwargs)

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        with writing(request):
            return super().update(request, *args, **kwargs)

    def perform_destroy(self, instance: WorksPlan) -> None:
        with writing(self.request):
            drafting.discard(self.get_object())  # read again, now under the lock

    def _answer(self, change: Callable[[WorksPlan], object]) -> Response:
        with writing(self.request):
            plan = self.get_object()
            change(plan)
        return Response(self.get_serializer(plan).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def gather(self, request: Request, pk: str) -> Response:
        """Take a draft's lines afresh from the newest results."""
        return self._answer(drafting.gather)

    @extend_schema(request=PlanApprovalSerializer)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, pk: str) -> Response:
        """Freeze a draft. It replaces the plan that was approved for that year, if there is one."""
        asked = PlanApprovalSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        return self._answer(partial(drafting.approve, user=member_of(request).user, **asked.validated_data))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="work-orders")
    def work_orders(self, request: Request, pk: str) -> Response:
        """Give every job of an approved plan a work order. Asking twice opens no more."""
        return self._answer(partial(orders.open_orders, user=member_of(request).user))

    @extend_schema(responses={(200, XLSX_TYPE): OpenApiTypes.BINARY})
    @action(detail=True)
    def workbook(self, request: Request, pk: str) -> FileResponse:
        """The plan as XLSX, in the language of `Accept-Language`."""
        return download(Document(self.get_object()), request.build_absolute_uri("/"))


class PlanLineViewSet(mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet):
    """The lines of the plans. In a draft, a line can be given another cost or be left out."""

    queryset = PlanLine.objects.none()
    serializer_class = PlanLineSerializer
    filterset_class = PlanLineFilters
    lookup_value_regex = ID_PATTERN

    def get_queryset(self) -> QuerySet[PlanLine]:
        return PlanLine.objects.of(member_of(self.request).district).prefetch_related("system", "element")

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        with writing(request):
            return super().update(request, *args, **kwargs)
