"""The admin of a record: bound to the user's district and role, and checked by the model's own rules."""

from typing import Any

from django.contrib import admin
from django.db import models
from django.http import HttpRequest, HttpResponse

from apps.accounts.access import member_of
from apps.core.forms import TYPED_FIELDS, MergingForm, typed_formfield
from apps.core.models import Record
from apps.core.resources import Resource, resource_of
from apps.core.writing import writing


class _DistrictBound:
    """What a model's page and an inline share."""

    model: Any
    form: Any = MergingForm

    @property
    def resource(self) -> Resource:
        return resource_of(self.model)

    def get_queryset(self, request: HttpRequest) -> models.QuerySet:
        return self.resource.records(member_of(request).district)

    def has_module_permission(self, request: HttpRequest) -> bool:
        return getattr(request, "member", None) is not None

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_module_permission(request)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_module_permission(request) and member_of(request).has_role(self.resource.writer)

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_change_permission(request)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        is_held = isinstance(obj, self.model) and obj.dependants()
        return self.has_change_permission(request) and not is_held

    def get_autocomplete_fields(self, request: HttpRequest) -> list[str]:
        return [name for name in self.resource.all_fields if self.resource.model_field(name).is_relation]

    def get_field_queryset(self, db: Any, db_field: Any, request: HttpRequest) -> models.QuerySet:
        return resource_of(db_field.related_model).records(member_of(request).district)

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if isinstance(db_field, (*TYPED_FIELDS, models.TextField, models.TimeField)):
            return typed_formfield(db_field, **kwargs)
        return super().formfield_for_dbfield(db_field, request, **kwargs)  # type: ignore[misc]

    def with_seen(self, request: HttpRequest, record: Any, names: list[str]) -> list[str]:
        """A form that can be saved also carries the values that it was opened with."""
        return [*names, "seen"] if self.has_change_permission(request, record) else names


class _OwnSystems(admin.RelatedFieldListFilter):
    def field_choices(self, field: Any, request: HttpRequest, model_admin: Any) -> list[Any]:
        return [
            (system.pk, str(system)) for system in field.related_model.objects.of(member_of(request).district)
        ]


class RecordInline(_DistrictBound, admin.TabularInline):
    extra = 0
    view_on_site = False

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return self.with_seen(request, obj, list(self.fields or ()))  # type: ignore[arg-type]


class RecordAdmin(_DistrictBound, admin.ModelAdmin):
    """Takes its columns, fields and filters from the model's `Resource`."""

    actions = None  # deleting in bulk would pass by the rule on records that others depend on
    list_per_page = 50
    list_select_related = ()
    search_fields = ["search_text"]
    show_facets = admin.ShowFacets.NEVER
    show_full_result_count = False

    def get_list_display(self, request: HttpRequest) -> Any:
        columns = [name for name in self.resource.columns if not self.resource.model_field(name).many_to_many]
        return [*columns, "system"] if self.resource.in_system else columns

    def get_list_filter(self, request: HttpRequest) -> Any:
        fields = map(self.resource.model_field, self.resource.filters)
        own = [f.name for f in fields if f.choices or isinstance(f, models.DateField | models.BooleanField)]
        return [("system", _OwnSystems), *own] if self.resource.in_system else own

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        return self.resource.search(queryset, search_term, member_of(request).district), False

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        names_system = getattr(self.model, "owner", None) == "system"
        return self.with_seen(
            request, obj, self.resource.all_fields if names_system else list(self.resource.fields)
        )

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        derived = [name for name in self.resource.fields if name not in self.resource.entered_fields]
        return [*derived, "system"] if obj and self.resource.in_system else derived

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        district = member_of(request).district

        class OwnedForm(super().get_form(request, obj, change, **kwargs)):  # type: ignore[misc]
            def __init__(self, *args: Any, **options: Any) -> None:
                super().__init__(*args, **options)
                self.instance.district = district

        return OwnedForm

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with writing(request):
            return super().changeform_view(request, *args, **kwargs)

    def view_on_site(self, obj: Record) -> str:
        return obj.get_absolute_url()
