"""The comparison of times in words, a chart and a table."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core import charts, display
from apps.core.tables import Column, Table
from apps.dashboard.dispatch.response_times import TradeTimes, Verdict
from apps.operations.stop_times import Stage
from apps.register.models import Trade

_STAGES = {
    Stage.DETECT: gettext_lazy("To detect"),
    Stage.WAIT: gettext_lazy("To wait"),
    Stage.REPAIR: gettext_lazy("To repair"),
}
_LONGER = {
    Stage.DETECT: gettext_lazy(
        "A fault goes unnoticed for %(real)s h, not the %(assumed)s h assumed: make the rounds more often."
    ),
    Stage.WAIT: gettext_lazy(
        "A fault waits %(real)s h for work, not the %(assumed)s h assumed: look at how soon crews are sent."
    ),
    Stage.REPAIR: gettext_lazy(
        "A repair takes %(real)s h, not the %(assumed)s h assumed: run the crew study again with this time."
    ),
}


@dataclass(frozen=True)
class TradeSection:
    times: TradeTimes

    @property
    def can_be_studied(self) -> bool:
        return self.times.trade != Trade.CANALS

    @property
    def decision(self) -> str:
        verdicts = {stage.verdict for stage in self.times.stages}
        if longer := [stage for stage in self.times.stages if stage.verdict == Verdict.LONGER]:
            worst = max(longer, key=lambda stage: stage.excess_h)
            values = {"real": display.number(worst.mean_h, 1), "assumed": display.number(worst.assumed_h, 1)}
            return _LONGER[worst.stage] % values
        if Verdict.SHORTER in verdicts:
            return _("Some stages are quicker than the crew study assumed, and none is clearly slower.")
        if Verdict.AS_ASSUMED in verdicts:
            return _("The log shows no clear difference from the crew study.")
        if self.times.study:
            return _("Too few stops record their times. Enter the crew's arrival when you close a job.")
        return _("These are the real times. There is no crew study of this trade to compare them with.")

    @property
    def chart(self) -> charts.Chart:
        stages, figure = self.times.stages, charts.figure(_("Mean hours"), _("Stage"))
        bars = {"y": [str(_STAGES[stage.stage]) for stage in stages], "orientation": "h"}
        figure.add_bar(
            **bars,
            x=[stage.mean_h for stage in stages],
            error_x={"array": [stage.margin_h for stage in stages], "color": charts.INK, "thickness": 1.5},
            name=_("Real"),
        )
        figure.add_bar(**bars, x=[stage.assumed_h for stage in stages], name=_("Assumed"))
        figure.update_traces(hovertemplate="%{x:,.1f}")
        figure.update_yaxes(autorange="reversed")
        return charts.Chart(str(self.times.trade.label), figure, height_px=260)

    @property
    def table(self) -> Table:
        real = [
            Column(_("Stops"), 0),
            Column(_("Mean, h"), 1),
            Column(_("Bounds, ±"), 1),
            Column(_("Median, h"), 1),
        ]
        assumed = [Column(_("Assumed, h"), 1), Column(_("Comparison"))] if self.times.study else []
        rows = [
            [_STAGES[s.stage], s.stops, s.mean_h, s.margin_h, s.median_h]
            + ([s.assumed_h, s.verdict.label] if s.verdict else [])
            for s in self.times.stages
        ]
        return Table(str(self.times.trade.label), [Column(_("Stage")), *real, *assumed], rows)
