"""The page of an overhaul period."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.analyses.kinds.pumps.due import pumps_under
from apps.analyses.kinds.pumps.overhaul_charts import cost_chart, overhaul_nomogram
from apps.analyses.kinds.pumps.wording import pumps_scope, rough
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import display
from apps.core.charts import Chart
from apps.core.resources import Panel
from apps.core.tables import Column, Table
from melior.life import OverhaulInput, OverhaulResult


def overhaul_report(run: Run, case: OverhaulInput, result: OverhaulResult) -> Report:
    currency = run.district.currency
    return Report(
        decision=_decision(case, result, currency),
        scope=pumps_scope(run.facts),
        figures=list(_figures(case, result, currency)),
        warnings=result.warnings,
        sections=list(_sections(run, case, result)),
        assumptions=[
            _("Lives follow Weibull's law with shape %(shape)s and scale %(scale)s h.")
            % {"shape": display.number(case.shape, 4), "scale": display.number(case.scale_h, 1)},
            _("A pump is overhauled at the set age or repaired at failure, and is then as good as new."),
            _("With its downtime, an overhaul costs %(planned)s and a failure %(failure)s.")
            % {
                "planned": display.money(result.full_planned_cost, currency, 2),
                "failure": display.money(result.full_failure_cost, currency, 2),
            },
            _("The saving is for pumps that run all year. Where they run for a season, it is so much less."),
        ],
    )


def _rough_money(amount: float, currency: str) -> str:
    return (
        f"{rough(amount) if amount >= 1 else display.number(amount, 2)}\N{NO-BREAK SPACE}{currency}".strip()
    )


def _decision(case: OverhaulInput, result: OverhaulResult, currency: str) -> str:
    if result.period_h:
        text = _("Overhaul these pumps every %(period)s running hours: it saves about %(saving)s a year.")
        return text % {
            "period": rough(result.period_h),
            "saving": _rough_money(result.annual_saving, currency),
        }
    if result.full_planned_cost >= result.full_failure_cost:
        return _("Run these pumps until they fail: an overhaul costs no less than a failure.")
    if case.shape <= 1:
        return _("Run these pumps until they fail: they do not wear out, so an overhaul prevents nothing.")
    return _("Run these pumps until they fail: they wear too slowly for an overhaul to pay.")


def _figures(case: OverhaulInput, result: OverhaulResult, currency: str) -> Iterator[Figure]:
    cost_label, cost = _("Cost of 1,000 running hours"), _rough_money(1000 * result.cost_per_h, currency)
    if not result.near_best_period_h:
        yield Figure(cost_label, cost)
        return
    shortest, longest = result.near_best_period_h
    as_good = (
        _("nearly as good from %(least)s to %(most)s") if longest else _("nearly as good from %(least)s on")
    )
    yield Figure(
        _("Period, h"), rough(result.period_h), as_good % {"least": rough(shortest), "most": rough(longest)}
    )
    pumps = _("pumps: %(count)s") % {"count": display.number(case.units)}
    yield Figure(_("Saving a year"), _rough_money(result.annual_saving, currency), pumps)
    unplanned = _rough_money(1000 * result.run_to_failure_cost_per_h, currency)
    yield Figure(cost_label, cost, _("%(cost)s without overhauls") % {"cost": unplanned})
    yield Figure(_("Still fail before the overhaul"), display.percent(result.failed_share, 0))


def _sections(run: Run, case: OverhaulInput, result: OverhaulResult) -> Iterator[Chart | Table | Panel]:
    yield cost_chart(result, run.district.currency)
    if result.across_shape_bounds:
        yield _across_bounds(result)
    if result.nomogram:
        yield overhaul_nomogram(case, result.nomogram)
    if "group" in run.summary and (table := _pumps_in_service(run)).rows:
        yield table


def _across_bounds(result: OverhaulResult) -> Table:
    columns = [
        Column(_("If the shape is")),
        Column(_("Shape"), 2),
        Column(_("Best period, h"), 0),
        Column(_("Saving a year at that period"), 0),
        Column(_("Saving a year as advised"), 0),
    ]
    names = (_("At its lower bound"), _("As fitted"), _("At its upper bound"))
    rows = [
        [name, at.shape, at.period_h, at.annual_saving, at.annual_saving_as_advised]
        for name, at in zip(names, result.across_shape_bounds, strict=True)
    ]
    note = _("The shape is known only within bounds. Where the two savings are close, the advice is safe.")
    return Table(_("How sure is the period?"), columns, rows, note)


def _pumps_in_service(run: Run) -> Table:
    rows = []
    for pump in pumps_under([run]):
        spell = pump.installation
        serial = display.Link(spell.pump.serial, spell.get_absolute_url())
        well = spell.well and display.Link(spell.well.code, spell.well.get_absolute_url())
        state = _("Overdue") if pump.hours_left < 0 else None
        rows.append([serial, well, pump.hours_left, state, pump.running_h, spell.installed])
    columns = [
        Column(_("Pump")),
        Column(_("Well")),
        Column(_("Hours left"), 0),
        Column(_("State")),
        Column(_("Running hours"), 0),
        Column(_("Installed on")),
    ]
    return Table(_("Pumps in service, by hours left"), columns, rows, _("As the records stand now."))
