from collections import defaultdict
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.urls import URLPattern, path, reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics, parsers, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import member_of
from apps.core.api.files import AnyAccept
from apps.core.api.parsing import BoundedJSONParser
from apps.core.api.serializers import CodeLink, StrictSerializer
from apps.core.api.views import ID_PATTERN
from apps.core.jobs.models import Status
from apps.core.resources import Resource, all_resources
from apps.core.workbooks import XLSX_TYPE
from apps.exchange import imports
from apps.exchange.forms import DATE_ORDERS, DECIMAL_MARKS, validate_size
from apps.exchange.models import Import
from apps.exchange.problems import Problem
from apps.exchange.reading import Options
from apps.exchange.tables import TABLES
from apps.exchange.views.exporting import formats_of, list_file
from apps.exchange.views.importing import rejected_rows
from apps.register.models import System

_MEDIA_TYPES = {"xlsx": XLSX_TYPE, "csv": "text/csv", "geojson": "application/geo+json"}


class _Matches(serializers.JSONField):
    def to_internal_value(self, data: Any) -> dict[str, str]:
        try:
            given = super().to_internal_value(data)
        except RecursionError:
            self.fail("invalid")
        texts = serializers.CharField(allow_blank=True, max_length=700)
        matches = serializers.DictField(child=texts).run_validation(given)
        return {texts.run_validation(text): meaning for text, meaning in matches.items()}


class ConfirmationSerializer(StrictSerializer):
    take_good_rows = serializers.BooleanField(
        default=False, help_text="Save the sound rows, and keep the others for `rejected/`."
    )


class NewImportSerializer(ConfirmationSerializer):
    file = serializers.FileField(allow_empty_file=True, validators=[validate_size])
    table = serializers.ChoiceField(list(TABLES))
    system = CodeLink(queryset=System.objects.all())
    preview = serializers.BooleanField(default=False, help_text="Only check the file, until `confirm/`.")
    sheet = serializers.CharField(required=False, max_length=200)
    encoding = serializers.CharField(required=False, max_length=40)
    dates = serializers.ChoiceField(list(DATE_ORDERS), required=False)
    decimal = serializers.ChoiceField(list(DECIMAL_MARKS), required=False)
    columns = _Matches(required=False, help_text='Headers and their columns, as JSON: `{"Шифр": "code"}`.')
    words = _Matches(required=False, help_text='Words and their meanings, as JSON: `{"арык": "canal"}`.')


class ImportSerializer(serializers.ModelSerializer):
    system = CodeLink(read_only=True)
    user = serializers.CharField(source="user.username", allow_null=True)
    saved = serializers.BooleanField(source="is_saved")

    class Meta:
        model = Import
        fields = [
            *(
                "id",
                "table",
                "system",
                "file_name",
                "user",
                "created",
                "finished",
                "status",
                "progress",
                "saved",
            ),
            *("added", "changed", "unchanged", "rejected"),
        ]


class ImportDetailSerializer(ImportSerializer):
    error = serializers.SerializerMethodField()

    class Meta(ImportSerializer.Meta):
        fields = [*ImportSerializer.Meta.fields, "error", "findings"]

    def get_error(self, job: Import) -> str | None:
        return "\n".join(job.errors) or None


class ImportViewSet(viewsets.ReadOnlyModelViewSet):
    """Files imported into a system. A small one is done at once, and a large one by a worker."""

    queryset = Import.objects.none()
    filterset_fields = ["table"]
    lookup_value_regex = ID_PATTERN
    parser_classes = [parsers.MultiPartParser, BoundedJSONParser]
    content_negotiation_class = AnyAccept

    def get_queryset(self) -> QuerySet[Import]:
        own = Import.objects.of(member_of(self.request).district).select_related("system", "user")
        return own.defer("findings") if self.action == "list" else own

    def get_serializer_class(self) -> type[serializers.ModelSerializer]:
        return ImportSerializer if self.action == "list" else ImportDetailSerializer

    @extend_schema(
        request={"multipart/form-data": NewImportSerializer}, responses={202: ImportDetailSerializer}
    )
    def create(self, request: Request) -> Response:
        asked = _valid(NewImportSerializer, request)
        file, system, table = asked.pop("file"), asked.pop("system"), asked.pop("table")
        choices = {"confirmed": not asked.pop("preview"), "take_good_rows": asked.pop("take_good_rows")}
        user = member_of(request).user
        return _answer(
            imports.upload(
                system, table, file.name, file.read(), user=user, options=Options(**asked), **choices
            )
        )

    @extend_schema(request=ConfirmationSerializer, responses={202: ImportDetailSerializer})
    @action(detail=True, methods=["post"])
    def confirm(self, request: Request, pk: str) -> Response:
        """Save a file that was only checked, or the good rows of one that was refused."""
        job = self.get_object()
        return _answer(
            imports.confirm(job, user=member_of(request).user, **_valid(ConfirmationSerializer, request))
        )

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop or drop an import that is not saved."""
        job = self.get_object()
        imports.discard(job)
        return Response(ImportDetailSerializer(job).data)

    @extend_schema(responses={(200, XLSX_TYPE): OpenApiTypes.BINARY})
    @action(detail=True)
    def rejected(self, request: Request, pk: str) -> HttpResponseBase:
        """The faulty rows, each with what is wrong."""
        return rejected_rows(self.get_object())


def _valid(serializer: type[StrictSerializer], request: Request) -> dict[str, Any]:
    asked = serializer(data=request.data, context={"request": request})
    asked.is_valid(raise_exception=True)
    return dict(asked.validated_data)


def _answer(job: Import) -> Response:
    """A refusal is a 400 like any other: each message under the field that settles it, or under `file`."""
    if job.status != Status.FAILED:
        return Response(ImportDetailSerializer(job).data, status.HTTP_202_ACCEPTED)
    faults = defaultdict(list)
    for problem in (Problem(**found) for found in job.findings.get("problems", [])):
        faults[problem.option or "file"].append(problem.text)
    location = {"Location": reverse("api:imports-detail", args=[job.pk])}
    return Response(faults or {"file": job.errors}, status.HTTP_400_BAD_REQUEST, headers=location)


def _export_route(resource: Resource, extension: str) -> URLPattern:
    class ExportView(generics.GenericAPIView):
        """The whole list as a file, by the same filters."""

        queryset = resource.model.objects.none()
        filterset_class = resource.filterset
        pagination_class = None
        content_negotiation_class = AnyAccept

        @extend_schema(
            operation_id=f"{resource.name.replace('-', '_')}_export_{extension}",
            responses={
                (200, _MEDIA_TYPES[extension]): dict if extension == "geojson" else OpenApiTypes.BINARY
            },
            filters=True,
        )
        def get(self, request: Request) -> HttpResponseBase:
            records = self.filter_queryset(resource.records(member_of(request).district))
            return list_file(resource, records, extension)

    name = f"{resource.name}-export-{extension}"
    return path(f"{resource.name}/export.{extension}", ExportView.as_view(), name=name)


export_routes = [
    _export_route(resource, extension) for resource in all_resources() for extension in formats_of(resource)
]
