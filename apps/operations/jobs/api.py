"""The board and its actions, for other services."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import member_of
from apps.core.api.serializers import CodeLink, FiniteNumber, Moment, StrictSerializer, serializer_for
from apps.core.api.views import ID_PATTERN
from apps.core.resources import resource_of
from apps.core.writing import writing
from apps.operations.jobs import assigning, closing
from apps.operations.jobs.board import board_of
from apps.operations.jobs.crews import Roster
from apps.operations.jobs.forms import BoardFilters
from apps.operations.models import WorkKind, WorkOrder
from apps.operations.models.work_orders import NOTE_LENGTH
from apps.register.models import Crew, Pump, PumpType, Trade
from melior.schema import LARGEST

_OrderSerializer = serializer_for(resource_of(WorkOrder))


def _text(most: int, **options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=most, required=False, allow_blank=True, **options)


def _optional(field: Callable[..., Any], **options: Any) -> Any:
    return field(required=False, allow_null=True, **options)


class JobAssignmentSerializer(StrictSerializer):
    crew = CodeLink(
        queryset=Crew.objects.none(), allow_null=True, help_text="Null sends the job back to waiting."
    )


class JobCancellationSerializer(StrictSerializer):
    reason = _text(NOTE_LENGTH)
    stop = _optional(serializers.ChoiceField, choices=assigning.StopOutcome.choices)


class JobClosingSerializer(StrictSerializer):
    arrived = _optional(Moment)
    repaired = Moment(help_text="When the work ended, before any testing.")
    testing_minutes = _optional(FiniteNumber, min_value=0, max_value=closing.MOST_TESTING_MINUTES)
    part = _text(200)
    cause = _text(1000)
    cost = _optional(serializers.DecimalField, max_digits=15, decimal_places=2, min_value=0)
    crew = _optional(CodeLink, queryset=Crew.objects.none())
    note = _text(NOTE_LENGTH)
    new_pump = _text(100, help_text="The serial number of the pump that went in.")
    new_pump_type = _optional(CodeLink, queryset=PumpType.objects.none(), help_text="Registers a new pump.")
    old_pump = _optional(CodeLink, queryset=Pump.objects.none(), help_text="Where several are in service.")
    old_pump_sound = serializers.BooleanField(required=False)
    old_pump_running_h = _optional(FiniteNumber, min_value=0, max_value=LARGEST)


class CrewCandidateSerializer(serializers.Serializer):
    id = serializers.IntegerField(source="crew.pk")
    code = serializers.CharField(source="crew.code")
    trade = serializers.CharField(source="crew.trade")
    jobs = serializers.IntegerField(help_text="Assigned and not yet closed. A crew with none is free.")
    on_shift = serializers.BooleanField()
    distance_km = serializers.FloatField(allow_null=True)


class BoardCardSerializer(serializers.Serializer):
    order = _OrderSerializer()
    suggested = CrewCandidateSerializer(allow_null=True)


class BoardLaneSerializer(serializers.Serializer):
    cards = BoardCardSerializer(many=True)
    has_next = serializers.BooleanField(source="page.has_next")


class BoardSerializer(serializers.Serializer):
    waiting = BoardLaneSerializer()
    assigned = BoardLaneSerializer()
    done = BoardLaneSerializer()


class JobViewSet(viewsets.GenericViewSet):
    """What is done to a work order. Reading and editing one are routes like those of any record."""

    queryset = WorkOrder.objects.none()
    lookup_value_regex = ID_PATTERN
    filter_backends = ()
    pagination_class = None

    def get_queryset(self) -> QuerySet[WorkOrder]:
        return WorkOrder.objects.of(member_of(self.request).district)

    def _carry_out(self, change: Callable[..., object]) -> Response:
        with writing(self.request):
            order = self.get_object()
            asked: Any = self.get_serializer(data=self.request.data)
            asked.system = order.system  # its own crews come first, where two systems use one code
            asked.is_valid(raise_exception=True)
            change(order, **asked.validated_data)
        return Response(_OrderSerializer(order).data)

    @extend_schema(responses=_OrderSerializer)
    @action(detail=True, methods=["post"], serializer_class=JobAssignmentSerializer)
    def assign(self, request: Request, pk: str) -> Response:
        """Send a crew to an open job."""
        return self._carry_out(assigning.assign)

    @extend_schema(responses=_OrderSerializer)
    @action(detail=True, methods=["post"], serializer_class=JobClosingSerializer)
    def close(self, request: Request, pk: str) -> Response:
        """Close an open job, which ends its stop. A pump change ends one installation and starts the next."""
        return self._carry_out(lambda order, **values: closing.close(order, closing.Closing(**values)))

    @extend_schema(responses=_OrderSerializer)
    @action(detail=True, methods=["post"], serializer_class=JobCancellationSerializer)
    def cancel(self, request: Request, pk: str) -> Response:
        """Call off an open job. If its element is still down, `stop` must say what becomes of the stop."""
        return self._carry_out(assigning.cancel)

    @extend_schema(responses=CrewCandidateSerializer(many=True))
    @action(detail=True)
    def crews(self, request: Request, pk: str) -> Response:
        """The district's crews, the best for this job first."""
        order = self.get_object()
        return Response(CrewCandidateSerializer(Roster(order.district).candidates(order), many=True).data)

    @extend_schema(
        responses=BoardSerializer,
        parameters=[
            OpenApiParameter("system", str),
            OpenApiParameter("trade", str, enum=Trade.values),
            OpenApiParameter("kind", str, enum=WorkKind.values),
            OpenApiParameter("waiting", int, description="The page of the waiting jobs."),
            OpenApiParameter("assigned", int, description="The page of the assigned jobs."),
        ],
    )
    @action(detail=False)
    def board(self, request: Request) -> Response:
        """The jobs in the dispatcher's order, each waiting one with the nearest free crew of its trade."""
        district = member_of(request).district
        filters = BoardFilters(district, request.query_params)
        if not filters.is_valid():
            raise serializers.ValidationError(
                {name: [str(text) for text in texts] for name, texts in filters.errors.items()}
            )
        board = board_of(district, filters.narrowed, request.query_params.dict())
        return Response(BoardSerializer(board).data)
