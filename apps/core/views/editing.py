"""Adding, changing and deleting a record."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from apps.accounts.access import member_of
from apps.core.models import Record
from apps.core.resources import Resource
from apps.core.writing import writing

form_methods = require_http_methods(["GET", "HEAD", "POST"])


def posted(request: HttpRequest) -> QueryDict | None:
    """What to bind a form to: nothing on a GET, and the data on a POST even if it is empty."""
    return request.POST if request.method == "POST" else None


@form_methods
def record_new(request: HttpRequest, resource: Resource) -> HttpResponse:
    district = member_of(request, resource.writer).district
    record = resource.model(district=district)
    if resource.in_system:
        systems = list(resource.model_field("system").related_model.objects.of(district))
        chosen = [s for s in systems if s.code == request.GET.get("system")] or systems
        if len(chosen) != 1:
            return render(request, "core/choose_system.html", {"resource": resource, "systems": systems})
        record.system = chosen[0]  # type: ignore[attr-defined]
    with writing(request):
        return _edit(request, resource, record)


@form_methods
def record_edit(request: HttpRequest, resource: Resource, pk: int) -> HttpResponse:
    with writing(request):
        return _edit(request, resource, _for_writing(request, resource, pk))


def _for_writing(request: HttpRequest, resource: Resource, pk: int) -> Record:
    """Another district's record is not found, whatever the role; one's own needs the writer's."""
    record = get_object_or_404(resource.records(member_of(request).district), pk=pk)
    member_of(request, resource.writer)
    return record


def _edit(request: HttpRequest, resource: Resource, record: Record) -> HttpResponse:
    title = str(record) if record.pk else ""
    preset = {} if record.pk else {name: request.GET[name] for name in resource.fields if name in request.GET}
    form = resource.form(posted(request), instance=record, initial=preset)
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect(request.get_full_path() if "another" in request.POST else record)
    return render(
        request, "core/edit.html", {"resource": resource, "record": record, "title": title, "form": form}
    )


@form_methods
def record_delete(request: HttpRequest, resource: Resource, pk: int) -> HttpResponse:
    with writing(request):
        record = _for_writing(request, resource, pk)
        context = {"resource": resource, "record": record}
        try:
            record.refuse_deletion()
        except ValidationError as refusal:
            return render(request, "core/delete.html", {**context, "refusal": refusal.message})
        if request.method != "POST":
            return render(request, "core/delete.html", context)
        messages.success(request, _("“%(record)s” has been deleted.") % {"record": record})
        record.delete()
    return redirect(resource.list_route)
