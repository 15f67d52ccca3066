"""How each table's rows become records, where that is more than one row to one record."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.typed.text import excerpt
from apps.exchange.saving import bulk
from apps.exchange.saving.bulk import Values
from apps.exchange.saving.drafts import Draft, ids_by_code
from apps.exchange.saving.pumps import PumpsDraft
from apps.operations.jobs.following import follow_stop
from apps.operations.last_inspected import refresh_last_inspected
from apps.operations.models import Inspection, Interval, Stop, WorkOrder
from apps.register.cycles import cycle_message, find_cycles
from apps.register.models import Assignment, Element, Plot, ServiceCentre

_LINKS = ("parent", "powered_by")


class ElementsDraft(Draft):
    """An element may refer to one further down the same file."""

    model = Element

    def linkable(self, field: Any) -> dict[str, int]:
        return self._new_ids() | super().linkable(field)

    def supposed_ids(self, name: str) -> dict[str, int]:
        return super().supposed_ids(name) | self._new_ids()

    def _new_ids(self) -> dict[str, int]:
        return {code: -1 - at for at, code in reversed(list(enumerate(self.reading.values["code"]))) if code}

    def conflicts(self) -> Iterator[tuple[int, tuple[str, str]]]:
        self._leave_out_orphans()
        places = {row[0]: at for at, row in self.rows.items()}
        for link in _LINKS:
            names = ("id", "code", f"{link}_id")
            stored = self.stored().values_list(*names) if self.system else []
            drafted = [[row[self.names.index(name)] for name in names] for row in self.rows.values()]
            known = {pk: (code, linked) for pk, code, linked in (*stored, *drafted)}
            for cycle in find_cycles({pk: linked for pk, (_code, linked) in known.items()}):
                message = cycle_message([known[pk][0] for pk in cycle])
                yield from ((places[pk], (link, message)) for pk in cycle if pk in places)

    def _leave_out_orphans(self) -> None:
        """A row that refers to a new element falls with that element's row, and so on down the network."""
        dependants = defaultdict(list)
        for place in (self.names.index(f"{link}_id") for link in _LINKS):
            for at, row in self.rows.items():
                if (row[place] or 0) < 0:
                    dependants[-1 - row[place]].append(at)
        fallen = [at for at in dependants if at not in self.rows]
        for source in fallen:
            for at in dependants.get(source, ()):
                if self.rows.pop(at, None):
                    message = _("It refers to “%(code)s”, whose row cannot be taken.")
                    self.left_out[at] = message % {"code": excerpt(self.reading.values["code"][source])}
                    fallen.append(at)

    def save(self, user: User | None) -> None:
        added, changed = self.split()
        links, code = [self.names.index(f"{link}_id") for link in _LINKS], self.names.index("code")
        last = bulk.insert(Element, [_relinked(row, links, {}) for row in added])
        saved = dict(self.stored().filter(pk__gt=last).values_list("code", "pk"))
        ids = {row[0]: saved[row[code]] for row in added}
        waiting = [row for row in added if any((row[place] or 0) < 0 for place in links)]
        bulk.update(Element, [_relinked(row, [0, *links], ids) for row in (*waiting, *changed)])
        self.write_history(last, changed, user)


def _relinked(row: Values, places: list[int], ids: dict[int, int]) -> Values:
    return tuple(
        ids.get(value) if at in places and (value or 0) < 0 else value for at, value in enumerate(row)
    )


class PlotsDraft(Draft):
    model = Plot

    def columns(self) -> dict[str, list[Any]]:
        self.served: list[set[int]] = []
        self.stored_links: dict[int, set[int]] = defaultdict(set)
        if self.system:
            for plot, element in (
                self._links().filter(plot__system=self.system).values_list("plot", "element")
            ):
                self.stored_links[plot].add(element)
            self._excuse_plots_without_elements()
            self._find_elements()
        return super().columns()

    def _links(self) -> QuerySet:
        return Plot.elements.through._default_manager.all()

    def _find_elements(self) -> None:
        ids = self.linkable(self.field("elements"))
        for at, codes in enumerate(self.reading.values["elements"]):
            self.served.append({ids[code] for code in codes or () if code in ids})
            for code in codes or ():
                if code not in ids:
                    self.complain_of_code(at, "elements", code)

    def _excuse_plots_without_elements(self) -> None:
        """A form lets a plot have none, and the export of such a plot must come back in."""
        bare = {code for code, pk in ids_by_code(self.stored()).items() if pk not in self.stored_links}
        rows = {
            n
            for n, code in zip(self.reading.numbers, self.reading.values["code"], strict=True)
            if code in bare
        }
        self.reading.excuse_empty("elements", rows)

    def differs_elsewhere(self, at: int, pk: int) -> bool:
        return self.served[at] != self.stored_links[pk]

    def save(self, user: User | None) -> None:
        versions = Plot.history.filter(system=self.system)
        last_version = versions.aggregate(last=Max("history_id"))["last"] or 0
        super().save(user)
        ids, code = dict(self.stored().values_list("code", "pk")), self.names.index("code")
        served = {ids[row[code]]: self.served[at] for at, row in self.rows.items()}
        for batch in bulk.batches(list(served)):
            self._links().filter(plot__in=batch).delete()
        link = Plot.elements.through
        links = self._links().bulk_create(
            link(plot_id=plot, element_id=element)
            for plot, elements in served.items()
            for element in elements
        )
        version = dict(versions.filter(history_id__gt=last_version).values_list("id", "history_id"))
        past_link = Plot.history.model.elements.model
        past_link.objects.bulk_create(
            past_link(id=it.pk, plot_id=it.plot_id, element_id=it.element_id, history_id=version[it.plot_id])
            for it in links
        )


class _LogDraft(Draft):
    """A log grows for years, so only the span of time that the file covers is compared with it."""

    def stored(self) -> QuerySet:
        name = self.reading.table.key[-1]
        moments = [moment for moment in self.reading.values[name] if moment]
        if not moments:
            return super().stored().none()
        return (
            super().stored().filter(**{f"{name}__range": (min(moments), max(moments) + timedelta(seconds=1))})
        )


class StopsDraft(_LogDraft):
    model = Stop

    def save(self, user: User | None) -> None:
        """A stop that the file ends takes its waiting job off the board, as it would on its own page."""
        super().save(user)
        changed = {row[0] for row in self.split()[1]}
        for order in WorkOrder.objects.filter(WorkOrder.OPEN, system=self.system).exclude(stop=None):
            if order.stop_id in changed and order.stop:
                follow_stop(order.stop, raw=False)


class InspectionsDraft(_LogDraft):
    model = Inspection

    def save(self, user: User | None) -> None:
        super().save(user)
        if self.system:
            element = self.names.index("element_id")
            refresh_last_inspected((row[element] for row in self.rows.values()), self.system.district)


class IntervalsDraft(Draft):
    model = Interval


class CentresDraft(Draft):
    model = ServiceCentre


class AssignmentsDraft(Draft):
    model = Assignment


DRAFTS: dict[str, type[Draft]] = {
    "elements": ElementsDraft,
    "plots": PlotsDraft,
    "pumps": PumpsDraft,
    "stops": StopsDraft,
    "intervals": IntervalsDraft,
    "inspections": InspectionsDraft,
    "centres": CentresDraft,
    "assignments": AssignmentsDraft,
}
