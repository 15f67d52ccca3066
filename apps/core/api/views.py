from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.utils import OpenApiResponse, extend_schema, extend_schema_view
from rest_framework import viewsets
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import member_of
from apps.core.api.serializers import serializer_for
from apps.core.models import Record
from apps.core.resources import Resource
from apps.core.writing import writing

ID_PATTERN = r"[0-9]{1,18}"


class RecordViewSet(viewsets.ModelViewSet):
    resource: Resource
    lookup_value_regex = ID_PATTERN

    def get_queryset(self) -> QuerySet:
        return self.resource.records(member_of(self.request).district)

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        with writing(request):
            return self._answer_to_repeat(request) or super().create(request, *args, **kwargs)

    def _answer_to_repeat(self, request: Request) -> Response | None:
        """The same key on another owner's record is no repeat, and the model's constraint refuses it."""
        if not self.resource.repeat_key:
            return None
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        sent = serializer.validated_data
        names = (self.resource.repeat_key, getattr(self.resource.model, "owner", self.resource.repeat_key))
        key = {name: sent.get(name) for name in names}
        if not all(key.values()) or not (stored := self.get_queryset().filter(**key).first()):
            return None
        empty = (name for name in self.resource.repeat_fills if getattr(stored, name) is None)
        if news := {name: sent[name] for name in empty if sent.get(name) is not None}:
            serializer.update(stored, news)
        return Response(self.get_serializer(stored).data)

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        with writing(request):
            return super().update(request, *args, **kwargs)

    def perform_destroy(self, instance: Record) -> None:
        with writing(self.request):
            instance.refuse_deletion()
            instance.delete()


def viewset_for(resource: Resource) -> type[RecordViewSet]:
    attributes = {
        "__doc__": str(resource.about),
        "resource": resource,
        "writer": resource.writer,
        "queryset": resource.model.objects.none(),  # tells the schema the model, and gives nothing away
        "serializer_class": serializer_for(resource),
        "filterset_class": resource.filterset,
    }
    viewset = type(f"{resource.model.__name__}ViewSet", (RecordViewSet,), attributes)
    return _with_repeats_described(viewset, resource) if resource.repeat_key else viewset


def _with_repeats_described(viewset: Any, resource: Resource) -> type[RecordViewSet]:
    about = f"Its `{resource.repeat_key}` was posted before. Nothing is added, and this is the stored record."
    about += "".join(f" Its `{name}` is filled in if it was empty." for name in resource.repeat_fills)
    answers = {201: viewset.serializer_class, 200: OpenApiResponse(viewset.serializer_class, about)}
    return extend_schema_view(create=extend_schema(responses=answers))(viewset)


@login_not_required
@csrf_exempt
def no_such_route(request: HttpRequest, address: str) -> JsonResponse:
    """A program gets JSON where a person would get a page."""
    return JsonResponse({"detail": str(NotFound.default_detail)}, status=404)
