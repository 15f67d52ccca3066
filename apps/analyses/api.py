from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import member_of
from apps.analyses import runs
from apps.analyses.filters import RunFilters
from apps.analyses.models import Run
from apps.analyses.views.results import workbook_of
from apps.core.api.files import AnyAccept
from apps.core.api.serializers import CodeLink, StrictSerializer
from apps.core.api.views import ID_PATTERN
from apps.core.workbooks import XLSX_TYPE
from apps.register.models import System
from melior.kinds import KINDS


class NewRunSerializer(StrictSerializer):
    kind = serializers.ChoiceField(list(KINDS))
    system = CodeLink(
        queryset=System.objects.all(),
        default=None,
        allow_null=True,
        help_text="Fills the input from its records.",
    )
    input = serializers.DictField(
        default=dict, help_text="The kind's input, or with a system the part of it that is given."
    )


class RunSerializer(serializers.ModelSerializer):
    system = CodeLink(read_only=True, allow_null=True)
    element = CodeLink(read_only=True, allow_null=True)

    class Meta:
        model = Run
        fields = ["id", "kind", "system", "element", "status", "progress", "created", "finished", "version"]


class RunDetailSerializer(RunSerializer):
    input = serializers.DictField()
    result = serializers.DictField(allow_null=True)
    error = serializers.SerializerMethodField()
    outdated = serializers.BooleanField(source="is_outdated", help_text="The records have changed since.")

    class Meta(RunSerializer.Meta):
        fields = [*RunSerializer.Meta.fields, "outdated", "error", "result", "input"]

    def get_error(self, run: Run) -> str | None:
        return "\n".join(run.errors) or None


class RunViewSet(viewsets.ReadOnlyModelViewSet):
    """Analyses. A run is queued, and a worker carries it out: read it until its status is final."""

    queryset = Run.objects.none()
    filterset_class = RunFilters
    lookup_value_regex = ID_PATTERN

    def get_queryset(self) -> QuerySet[Run]:
        return Run.objects.of(member_of(self.request).district).light().prefetch_related("system", "element")

    def get_serializer_class(self) -> type[serializers.ModelSerializer]:
        return RunDetailSerializer if self.action == "retrieve" else RunSerializer

    @extend_schema(request=NewRunSerializer, responses={202: RunSerializer})
    def create(self, request: Request) -> Response:
        member = member_of(request)
        asked = NewRunSerializer(data=request.data, context={"request": request})
        asked.is_valid(raise_exception=True)
        data: dict[str, Any] = asked.validated_data
        run = runs.submit(
            data["kind"], data["input"], district=member.district, system=data["system"], user=member.user
        )
        return Response(RunSerializer(run).data, status.HTTP_202_ACCEPTED)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop a run that has not ended."""
        run = self.get_object()
        run.cancel()
        return Response(RunSerializer(run).data)

    @extend_schema(responses={(200, XLSX_TYPE): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=AnyAccept)
    def workbook(self, request: Request, pk: str) -> FileResponse:
        """A finished run with its figures, input and source."""
        return workbook_of(self.get_object())
