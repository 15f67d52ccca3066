"""`drift`: when a structure's watched parameters reach their limits, from its inspections."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Annotated, Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Analysis, Gathered, Topic
from apps.analyses.kinds.one_element import OneElement, OneElementForm
from apps.analyses.kinds.structures.drift_chart import drift_chart
from apps.analyses.kinds.structures.kept import SOURCE
from apps.analyses.kinds.structures.watch import Forecast, deciding, outlook, watches
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.core import display
from apps.core.tables import Column, Table
from apps.core.typed import fields as typed
from apps.operations.models import Inspection, Measurement
from apps.register.models import Element, System, WatchedParameter
from melior.errors import InputError, Problem, refuse
from melior.messages import say
from melior.schema import whole
from melior.structures import DriftInput, DriftResult


class Watched(OneElement):
    degree: Annotated[int, *whole(1, 4)] | None = None
    """For every parameter, in place of its own."""


class DriftForm(OneElementForm):
    element = forms.CharField(
        label=gettext_lazy("Structure"),
        required=False,
        help_text=gettext_lazy("Leave it empty for the one whose readings make it due first."),
    )
    degree = typed.WholeNumberField(
        label=gettext_lazy("Degree of the curve"),
        required=False,
        help_text=gettext_lazy("From 1, a straight line, to 4. If empty, each parameter keeps its own."),
    )
    acceleration = typed.NumberField(
        label=gettext_lazy("Shortened test, times"),
        required=False,
        help_text=gettext_lazy("With 4, a test ends at a quarter of the limit. Leave it empty for no test."),
    )


class Drift(Analysis[DriftInput, DriftResult]):
    kind = "drift"
    topic = Topic.STRUCTURES
    title = gettext_lazy("Drift to a limit")
    question = gettext_lazy("When will settlement, silting or another watched parameter reach its limit?")
    source = SOURCE
    form = DriftForm
    selection = Watched
    reads = (Element, WatchedParameter, Inspection, Measurement)

    def gather(self, system: System, selection: Watched, given: Mapping[str, Any]) -> Gathered:
        element = selection.find(system)
        if "parameters" in given:
            return Gathered(element=element)
        element = element or _due_first(system)
        found = watches(element.watchedparameters.all())[element.pk]
        if not found:
            refuse("element", "“{code}” has no watched parameters. Add them on its page.", code=element.code)
        found = [replace(watch, degree=selection.degree or watch.degree) for watch in found]
        notes = [shortfall for watch in found if (shortfall := watch.shortfall())]
        ready = [watch for watch in found if not watch.shortfall()]
        if notes and (selection.degree or not ready):
            raise InputError(Problem("degree" if selection.degree else "", note) for note in notes)
        if not element.commissioned:
            notes.append(
                say("The date of building is not known, so each drift counts from its first reading.")
            )
        origins = {w.name: {"start": str(w.origin[0]), "initial": w.origin[1], "unit": w.unit} for w in ready}
        return Gathered({"parameters": [w.as_input() for w in ready]}, notes, {"origins": origins}, element)

    def report(self, run: Run, result: DriftResult) -> Report:
        case, forecasts = self.input_of(run), []
        for parameter, life in zip(case.parameters, result.parameters, strict=True):
            origin = run.facts.get("origins", {}).get(life.name)
            known = origin | {"start": date.fromisoformat(origin["start"])} if origin else {}
            forecasts.append(Forecast(parameter, life, **known))
        return Report(
            decision=drift_decision(forecasts, timezone.localdate(run.created)),
            warnings=result.warnings,
            sections=[_lives(forecasts, case.acceleration), *map(drift_chart, forecasts[:20])],
            assumptions=[
                _("Each drift is a polynomial in time, fitted by least squares through the value when new."),
                _(
                    "The curve is taken to hold beyond the readings, and the "
                    "first parameter at its limit ends the life."
                ),
            ],
        )


def _due_first(system: System) -> Element:
    found = watches(system.watchedparameters.filter(element__retired=None))
    if not found:
        refuse("", "No element of this system has a watched parameter. Add them on a structure's page.")

    def urgency(pk: int) -> tuple[date, bool]:
        return min((due or date.max, not known) for known, due in map(outlook, found[pk]))

    return system.elements.get(pk=min(found, key=urgency))


def drift_decision(forecasts: Sequence[Forecast], today: date) -> str:
    first = deciding(forecasts)
    if first is None:
        return _("On the present drift, no watched parameter reaches its limit.")
    values = {
        "name": first.life.name,
        "date": display.plain(first.due),
        "years": display.number(first.due_years, 1),
    }
    if first.life.past_limit_since_years is not None or first.due_years == 0:
        return _("Repair the structure now: “%(name)s” is already past its limit.") % values
    if first.due is None:
        return (
            _("Repair the structure by the age of %(years)s years, when “%(name)s” reaches its limit.")
            % values
        )
    if first.due < today:
        return (
            _("Inspect the structure now: by its drift, “%(name)s” reached its limit on about %(date)s.")
            % values
        )
    return _("Repair the structure by %(date)s, when “%(name)s” reaches its limit.") % values


def _lives(forecasts: Sequence[Forecast], acceleration: float | None) -> Table:
    columns = [Column(_("Parameter")), Column(_("Date due")), Column(_("Life, years"), 1)]
    columns.append(Column(_("By the published series, years"), 1))
    rows: list[list[Any]] = [
        [f.life.name, f.due, f.life.life_years, f.life.series_life_years] for f in forecasts
    ]
    if acceleration:
        columns += [Column(_("Shortened test, years"), 1), Column(_("Life by that test, years"), 1)]
        for row, found in zip(rows, forecasts, strict=True):
            row += [found.life.test_years, found.life.accelerated_life_years]
    note = _(
        "A parameter without a life never reaches its limit. The series is left "
        "out where it is over a tenth off."
    )
    return Table(_("Life by each parameter"), columns, rows, note)
