from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import member_of
from apps.core.api.serializers import CodeLink, StrictSerializer
from apps.core.writing import writing
from apps.dashboard.dispatch.overhauls import due_pumps, order_overhauls
from apps.dashboard.dispatch.response_times import Verdict, response_times
from apps.operations.stop_times import Stage
from apps.register.models import System, Trade


class DuePumpSerializer(serializers.Serializer):
    installation = serializers.IntegerField(source="pump.installation.pk")
    system = serializers.CharField(source="pump.installation.system.code")
    well = serializers.CharField(source="well.code")
    serial = serializers.CharField(source="pump.installation.pump.serial")
    running_h = serializers.FloatField(source="pump.running_h")
    period_h = serializers.FloatField(source="pump.period_h")
    hours_left = serializers.FloatField(source="pump.hours_left", help_text="Negative if it is overdue.")
    run = serializers.IntegerField(source="pump.run.pk")
    work_order = serializers.IntegerField(source="order.pk", allow_null=True)


class OverhaulChoiceSerializer(StrictSerializer):
    installations = serializers.ListField(
        child=serializers.IntegerField(), max_length=100_000, required=False, help_text="All, if not given."
    )


class OpenedOverhaulsSerializer(serializers.Serializer):
    work_orders = serializers.ListField(child=serializers.IntegerField())
    new = serializers.IntegerField(help_text="How many of them were not open already.")


class DuePumpViewSet(viewsets.ViewSet):
    @extend_schema(responses=DuePumpSerializer(many=True))
    def list(self, request: Request) -> Response:
        """The pumps that are past their overhaul period or near it, the most urgent first."""
        return Response(DuePumpSerializer(due_pumps(member_of(request).district), many=True).data)

    @extend_schema(request=OverhaulChoiceSerializer, responses=OpenedOverhaulsSerializer)
    @action(detail=False, methods=["post"], url_path="work-orders")
    def work_orders(self, request: Request) -> Response:
        """Give those pumps their work orders. Asking twice opens no more."""
        member, asked = member_of(request), OverhaulChoiceSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        with writing(request):
            opened = order_overhauls(member.district, asked.validated_data.get("installations"), member.user)
        return Response({"work_orders": [order.pk for order in opened.orders], "new": opened.new})


class StageTimesSerializer(serializers.Serializer):
    stage = serializers.ChoiceField([stage.value for stage in Stage])
    stops = serializers.IntegerField()
    mean_h = serializers.FloatField(allow_null=True)
    margin_h = serializers.FloatField(allow_null=True, help_text="Half of the 90% interval of the mean.")
    median_h = serializers.FloatField(allow_null=True)
    assumed_h = serializers.FloatField(allow_null=True)
    verdict = serializers.ChoiceField(Verdict.values, allow_null=True)


class TradeTimesSerializer(serializers.Serializer):
    trade = serializers.ChoiceField(Trade.values)
    run = serializers.IntegerField(source="study.pk", allow_null=True)
    crews = serializers.IntegerField(allow_null=True)
    stages = StageTimesSerializer(many=True)


class SystemChoiceSerializer(serializers.Serializer):
    system = CodeLink(queryset=System.objects.none())


class ResponseTimesViewSet(viewsets.ViewSet):
    @extend_schema(parameters=[SystemChoiceSerializer], responses=TradeTimesSerializer(many=True))
    def list(self, request: Request) -> Response:
        """A system's real times to detect, wait and repair, beside those of its latest crew studies."""
        asked = SystemChoiceSerializer(data=request.query_params, context={"request": request})
        asked.is_valid(raise_exception=True)
        return Response(TradeTimesSerializer(response_times(asked.validated_data["system"]), many=True).data)
