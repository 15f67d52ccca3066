from typing import Any

from django.db.models import QuerySet
from rest_framework import viewsets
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
            return super().create(request, *args, **kwargs)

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
    return type(f"{resource.model.__name__}ViewSet", (RecordViewSet,), attributes)
