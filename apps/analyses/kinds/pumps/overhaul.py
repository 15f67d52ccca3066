"""`overhaul`: from the pumps' life and the prices of their changes to the period of overhaul."""

from collections.abc import Mapping
from typing import Annotated, Any

from django.utils.translation import gettext_lazy as _

from apps.analyses.analysis import Analysis, Gathered, Suggestion, Topic
from apps.analyses.kinds.pumps import sample
from apps.analyses.kinds.pumps.forms import OverhaulForm
from apps.analyses.kinds.pumps.overhaul_report import overhaul_report
from apps.analyses.kinds.pumps.prices import prices_on_record
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.register.models import Installation, System
from melior.errors import refuse
from melior.life import LifeFitInput, OverhaulInput, OverhaulResult, life_fit
from melior.life.catalogue import CATALOGUE
from melior.messages import say
from melior.parsing import parse
from melior.schema import whole


class OverhaulSelection(sample.PumpSelection):
    catalogue: Annotated[int, *whole(1, len(CATALOGUE))] | None = None
    """The row of the published catalogue to take the life from, counted from 1."""


class Overhaul(Analysis[OverhaulInput, OverhaulResult]):
    kind = "overhaul"
    topic = Topic.PUMPS
    title = _("Overhaul period")
    question = _("After how many running hours should pumps be overhauled, and what does that save?")
    source = sample.SOURCE
    form = OverhaulForm
    selection = OverhaulSelection

    def suggest(self, system: System, selection: OverhaulSelection) -> dict[str, Suggestion]:
        if (pump_type := selection.type_meant(system)) is None:
            return {}
        suggestions = prices_on_record(selection.installations(system).filter(pump__pump_type=pump_type))
        running = system.installations.filter(Installation.IN_SERVICE, pump__pump_type=pump_type)
        if units := sum(selection.admits(spell.well) for spell in running.select_related("well")):
            suggestions["units"] = Suggestion(units, say("The pumps of this type that are in service."))
        return suggestions

    def gather(self, system: System, selection: OverhaulSelection, given: Mapping[str, Any]) -> Gathered:
        entered = [name for name in ("shape", "scale_h") if given.get(name) is not None]
        if entered and selection.catalogue:
            refuse("catalogue", "Take the life from the catalogue or enter it, but not both.")
        if len(entered) == 1:
            refuse(
                "scale_h" if "shape" in entered else "shape", "Give both the shape and the scale, or neither."
            )
        if not entered and not selection.catalogue:
            return _fitted(system, selection)
        pump_type = selection.required_type(system) if selection.pump_type else selection.type_meant(system)
        facts = sample.facts_of(selection, pump_type)
        if not selection.catalogue:
            return Gathered(facts=facts)
        entry = CATALOGUE[selection.catalogue - 1]
        note = say(
            "The life is that of {type} in the published catalogue, not of your own pumps.",
            type=entry.pump_type,
        )
        return Gathered({"shape": entry.shape, "scale_h": entry.scale_h}, [note], facts)

    def mark(self, system: System, parameters: Mapping[str, Any]) -> dict[str, Any]:
        return sample.records_mark(system, parameters)

    def summary(self, run: Run, result: OverhaulResult) -> dict[str, Any]:
        return {**run.facts, **result.model_dump(include={"period_h", "annual_saving", "full_planned_cost"})}

    def report(self, run: Run, result: OverhaulResult) -> Report:
        return overhaul_report(run, self.input_of(run), result)


def _fitted(system: System, selection: OverhaulSelection) -> Gathered:
    """The life as today's records give it, so that the period never rests on an outdated fit."""
    if not selection.installations(system).filter(failed=True).exists():
        refuse(
            "shape",
            "No pump failures are on record. Choose from the catalogue, or enter the shape and scale.",
        )
    pump_type = selection.required_type(system)
    found = sample.pump_sample(system, selection, pump_type)
    fit = life_fit(parse(LifeFitInput, {"records": found.records}))
    note = say(
        "The life is fitted from the records. Failures: {failures}. Pumps that did not fail: {running}.",
        failures=fit.failures,
        running=fit.running,
    )
    return Gathered(
        {"shape": fit.shape, "scale_h": fit.scale, "shape_bounds": fit.shape_bounds},
        [note, *found.notes, *fit.warnings],
        sample.facts_of(selection, pump_type),
    )
