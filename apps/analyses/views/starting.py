"""Choosing an analysis, and its form."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from apps.accounts.access import member_of
from apps.accounts.models import Role
from apps.analyses import paths, runs
from apps.analyses.analysis import Analysis, Topic
from apps.analyses.catalogue import analyses
from apps.analyses.forms import AnalysisForm
from apps.analyses.models import Run
from apps.core.views.editing import form_methods
from apps.register.models import System
from melior.errors import InputError


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    done = Run.objects.of(member_of(request).district).done(*analyses())
    latest = {run.kind: run for run in done.latest_of_each("kind").select_related("system")}
    topics = [
        (topic.label, [(a, latest.get(a.kind)) for a in analyses().values() if a.topic == topic])
        for topic in Topic
    ]
    return render(request, "analyses/index.html", {"topics": topics})


@form_methods
def start(request: HttpRequest, kind: str) -> HttpResponse:
    member = member_of(request, Role.ENGINEER)
    if kind not in analyses():
        raise Http404
    analysis = analyses()[kind]
    systems = list(System.objects.of(member.district).select_related("district"))
    system = _system_meant(request, analysis, systems)
    form = _form(request, analysis, system) if system else None
    if form and form.is_valid():
        try:
            given = form.parameters()
            return redirect(
                runs.submit(kind, given, district=member.district, system=system, user=member.user)
            )
        except InputError as refusal:
            form.show(refusal)
    context = {"analysis": analysis, "systems": systems, "system": system, "form": form}
    return render(request, "analyses/start.html", context)


def _system_meant(request: HttpRequest, analysis: Analysis[Any, Any], systems: list[System]) -> System | None:
    """The one named in the query, else the one that this kind last ran on, else the first."""
    if "system" in request.GET:
        if named := [system for system in systems if system.code == request.GET["system"]]:
            return named[0]
        raise Http404
    last = Run.objects.filter(system__in=systems, kind=analysis.kind).values_list("system", flat=True).first()
    return next((system for system in systems if system.pk == last), next(iter(systems), None))


def _form(request: HttpRequest, analysis: Analysis[Any, Any], system: System) -> AnalysisForm:
    """The form as last used for this system, with what the query presets and the records suggest."""
    asked = {name: value for name, value in request.GET.items() if name not in ("system", "like") and value}
    parameters = paths.merge(_last_parameters(request, analysis, system), paths.nest(asked))
    try:
        selection = runs.selection_in(analysis, parameters)
    except InputError:
        selection = analysis.selection.model_construct()
    suggested = {path: s for path, s in analysis.suggest(system, selection).items() if path not in asked}
    data = request.POST if request.method == "POST" else None
    return analysis.form(data, system=system, parameters=parameters, suggested=suggested)


def _last_parameters(request: HttpRequest, analysis: Analysis[Any, Any], system: System) -> dict[str, Any]:
    """Those of the run named by `like`, else of the last one with the same selection, such as an element."""
    earlier = system.runs.filter(kind=analysis.kind).values_list("pk", "parameters")
    if (like := request.GET.get("like", "")).isdecimal():
        earlier = earlier.filter(pk=like[:18])
    elif element := request.GET.get("element", ""):
        earlier = earlier.filter(element__code=element)
    chosen = {name: request.GET[name] for name in analysis.selection.model_fields if name in request.GET}
    alike = (used for _, used in earlier[:50] if all(str(used.get(n, v)) == v for n, v in chosen.items()))
    return next(alike, {})
