"""One declaration for each kind of record, from which its pages, filters and API routes are made."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from django.contrib.admin.utils import get_fields_from_path
from django.db import models
from django.http import HttpRequest
from django.utils.module_loading import autodiscover_modules
from django.utils.text import capfirst
from django_filters import FilterSet

from apps.accounts.models import District, Role
from apps.core.filters import filterset_for
from apps.core.forms import RecordForm, form_for
from apps.core.models import Record
from apps.core.searching import search

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Section(StrEnum):
    """The part of the menu in which a list stands."""

    LOG = "log"
    REGISTER = "register"
    MORE = "more"


@dataclass(frozen=True)
class Panel:
    """A template with its context, to be drawn inside another page."""

    template: str
    context: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Action:
    """A link drawn as a button."""

    label: "StrOrPromise"
    url: str


PanelMaker = Callable[[HttpRequest, Any], Panel | None]
ActionMaker = Callable[[HttpRequest, "Resource"], Iterable[Action]]


@dataclass(frozen=True, kw_only=True, eq=False)
class Resource:
    model: type[Record]
    about: "StrOrPromise"
    """What these records are for. An empty list shows it."""
    fields: Sequence[str]
    """What is shown and entered, in order. A field that is not editable is only shown."""
    columns: Sequence[str]
    """The list's columns. The first leads to the record."""
    api_only: Sequence[str] = ()
    repeat_key: str = ""
    """A field that the sender fills, by which the API knows a record that is posted again."""
    repeat_fills: Sequence[str] = ()
    """Fields that such a post may fill while they are empty, as the end of a stop that was still open."""
    section: Section = Section.MORE
    writer: Role = Role.ENGINEER
    filters: Sequence[str] = ()
    """Choices, flags, links and dates. The system and the links in `listed_under` always are."""
    extra_filters: dict[str, Any] = field(default_factory=dict)
    search_through: Sequence[str] = ()
    """Links whose records' text is searched as well as the record's own."""
    also_related: Sequence[str] = ()
    """Links of links that `str()` of a shown record follows."""
    listed_under: Sequence[str] = ()
    """Links on whose records' pages these are listed, as an element's page lists its stops."""
    panels: list[PanelMaker] = field(default_factory=list)
    """More for a record's page. Apps above this one add theirs in a module named `panels`."""

    @property
    def name(self) -> str:
        return self.model.route

    @property
    def title(self) -> str:
        return capfirst(str(self.model._meta.verbose_name_plural))

    @property
    def noun(self) -> str:
        return capfirst(str(self.model._meta.verbose_name))

    @property
    def list_route(self) -> str:
        return f"{self.name}-list"

    @property
    def in_system(self) -> bool:
        return self.model.scope == "system"

    @property
    def all_fields(self) -> list[str]:
        return ["system", *self.fields] if self.in_system else list(self.fields)

    @property
    def entered_fields(self) -> list[str]:
        return [name for name in self.fields if self.model_field(name).editable]

    def model_field(self, name: str) -> Any:
        return self.model._meta.get_field(name)

    @cached_property
    def form(self) -> type[RecordForm]:
        return form_for(self.model, self.entered_fields)

    @cached_property
    def filterset(self) -> type[FilterSet]:
        return filterset_for(self)

    def records(self, district: District) -> models.QuerySet:
        """A district's records, with all that showing them reads."""
        shown = [self.model_field(name) for name in self.all_fields]
        # Links are fetched after the rows are chosen, since a join would keep the indexes from paging.
        links = [f.name for f in shown if f.is_relation]
        return self.model.objects.of(district).prefetch_related(*links, *self.also_related)

    def search(self, records: models.QuerySet, text: str, district: District) -> models.QuerySet:
        ends: dict[str, Any] = {
            link: get_fields_from_path(self.model, link)[-1] for link in self.search_through
        }
        through = {link: end.related_model.objects.of(district) for link, end in ends.items()}
        return search(records, text, **through)

    def filtered(self, request: HttpRequest, district: District) -> FilterSet:
        """The list as the request's query searches, filters and sorts it. The rows are its `qs`."""
        return self.filterset(request.GET, self.records(district), request=request)


_resources: dict[type[Record], Resource] = {}
list_actions: list[ActionMaker] = []
"""Makers of buttons for the top of any list."""


def register(resource: Resource) -> Resource:
    _resources[resource.model] = resource
    return resource


@cache
def all_resources() -> list[Resource]:
    autodiscover_modules("resources")
    return list(_resources.values())


def resource_of(model: type[Record]) -> Resource:
    all_resources()
    return _resources[model]


def panel(model: type[Record]) -> Callable[[PanelMaker], PanelMaker]:
    """Add a function's panel to the page of every record of a model."""

    def add(maker: PanelMaker) -> PanelMaker:
        resource_of(model).panels.append(maker)
        return maker

    return add
