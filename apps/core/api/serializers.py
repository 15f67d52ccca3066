"""A record as JSON. Other records are named by their codes, and the model's own rules check the rest."""

import math
from collections.abc import Mapping
from datetime import MAXYEAR, MINYEAR, datetime
from functools import cache
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import models
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from apps.accounts.access import member_of
from apps.core.links import UNKNOWN_CODE, record_coded
from apps.core.models import Record
from apps.core.resources import Resource


class _Link(serializers.RelatedField):
    """Another record of the caller's district, and of the same system where it must be."""

    def get_queryset(self) -> models.QuerySet:
        model: Any = self.queryset.model  # type: ignore[union-attr]
        records = model.objects.of(member_of(self.context["request"]).district)
        if isinstance(self.root, RecordSerializer) and self.root.model.keeps_to_system(model):
            return records.filter(system=self.root.system)
        return records

    def to_representation(self, value: Any) -> Any:
        return getattr(value, value.key)

    def to_internal_value(self, data: Any) -> Record:
        records = self.get_queryset()
        try:
            if type(data) not in (str, int):
                raise ValueError
            return record_coded(records, data, getattr(self.root, "system", None))
        except (ObjectDoesNotExist, ValueError):
            raise serializers.ValidationError(UNKNOWN_CODE % {"value": str(data)[:200]}) from None


@extend_schema_field(OpenApiTypes.STR)
class CodeLink(_Link):
    pass


@extend_schema_field(OpenApiTypes.INT)
class IdLink(_Link):
    pass


class FiniteNumber(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool) or not math.isfinite(value := super().to_internal_value(data)):
            self.fail("invalid")
        return value


class Moment(serializers.DateTimeField):
    def enforce_timezone(self, value: datetime) -> datetime:
        if not MINYEAR < value.year < MAXYEAR:  # in UTC it might lie outside the calendar
            self.fail("overflow")
        return super().enforce_timezone(value)


@extend_schema_field({"type": "string", "pattern": r"^\d\d:\d\d", "examples": ["06:00"]})
class _LocalTime(serializers.TimeField):
    """A time of day in the district's zone. OpenAPI's own `time` would need an offset."""


class StrictSerializer(serializers.Serializer):
    """Refuses a field that it does not know, since a misspelt one would otherwise be lost in silence."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            raise serializers.ValidationError(
                {name[:200]: [_("There is no such field.")] for name in unknown}
            )
        return super().to_internal_value(data)


class RecordSerializer(StrictSerializer, serializers.ModelSerializer):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        models.DateTimeField: Moment,
        models.FloatField: FiniteNumber,
        models.TimeField: _LocalTime,
    }
    model: type[Record]
    system: Any = None
    """The system in which codes are looked up: the record's own, or the one named in a new record."""

    def build_standard_field(self, field_name: str, model_field: Any) -> tuple[Any, dict[str, Any]]:
        field_class, options = super().build_standard_field(field_name, model_field)
        if isinstance(model_field, models.BooleanField) and options.pop("choices", None):
            return serializers.BooleanField, options  # its choices are only labels for a form
        return field_class, options

    def build_relational_field(self, field_name: str, relation_info: Any) -> tuple[Any, dict[str, Any]]:
        _class, options = super().build_relational_field(field_name, relation_info)
        return (IdLink if relation_info.related_model.key == "id" else CodeLink), options

    def get_uniqueness_extra_kwargs(self, *args: Any, **kwargs: Any) -> tuple[dict, dict]:
        return {}, {}  # keys are the model's to check

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and "system" in self.fields:
            self.system = self._system_of(data)
        return super().to_internal_value(data)

    def _system_of(self, data: Mapping) -> Any:
        stored = getattr(self.instance, "system", None)
        if stored and "system" not in data:
            return stored
        try:
            named = self.fields["system"].run_validation(data.get("system", serializers.empty))
        except serializers.ValidationError as error:
            raise serializers.ValidationError({"system": error.detail}) from None
        if stored and named != stored:
            raise serializers.ValidationError({"system": [_("A record cannot move to another system.")]})
        return named

    def create(self, validated_data: dict[str, Any]) -> Record:
        return self.update(self.model(district=member_of(self.context["request"]).district), validated_data)

    def update(self, instance: Record, validated_data: dict[str, Any]) -> Record:
        sets = {
            f.name: validated_data.pop(f.name)
            for f in instance._meta.many_to_many
            if f.name in validated_data
        }
        for name, value in validated_data.items():
            setattr(instance, name, value)
        instance.full_clean()
        instance.save()
        for name, members in sets.items():
            getattr(instance, name).set(members)
        return instance


@cache
def serializer_for(resource: Resource) -> type[RecordSerializer]:
    fields = ["id", *resource.all_fields, *resource.api_only]
    meta = type("Meta", (), {"model": resource.model, "fields": fields, "validators": []})
    about = {"Meta": meta, "model": resource.model, "__doc__": str(resource.about)}
    return type(f"{resource.model.__name__}RecordSerializer", (RecordSerializer,), about)
