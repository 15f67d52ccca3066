"""A row of `pumps` is an installation, and brings its pump and that pump's type with it."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.bulk import create_all, update_all
from apps.core.text import fold
from apps.core.typed.text import excerpt
from apps.exchange.saving.bulk import Values
from apps.exchange.saving.drafts import Draft, ids_by_code
from apps.register.models import Installation, Pump, PumpType


class PumpsDraft(Draft):
    model = Installation
    fields = {"serial": "pump__serial", "pump_type": "pump__pump_type__name"}

    def columns(self) -> dict[str, list[Any]]:
        self.district: Any = self.system and self.system.district
        self.pumps: dict[str, Pump] = {}
        self.types: dict[str, PumpType] = {}
        if self.district:
            self._load(self.district)
        self.wanted_types: dict[str, PumpType] = {}
        return super().columns() | {"pump_id": [self._pump_id(at) for at in range(len(self.reading.numbers))]}

    def _load(self, district: Any) -> None:
        pumps, types = Pump.objects.of(district), PumpType.objects.of(district)
        pumps_by_id, types_by_id = pumps.in_bulk(), types.in_bulk()
        self.pumps = {serial: pumps_by_id[pk] for serial, pk in ids_by_code(pumps).items()}
        self.types = {name: types_by_id[pk] for name, pk in ids_by_code(types).items()}
        self.types = {fold(name): kind for name, kind in self.types.items()} | self.types
        elsewhere = Installation.objects.of(district).exclude(system=self.system)
        self.used_elsewhere = dict(elsewhere.values_list("pump_id", "system__code"))

    def _pump_id(self, at: int) -> int | None:
        serial, name = self.reading.values["serial"][at], self.reading.values["pump_type"][at]
        if serial is None or name is None:
            return None
        kind = self.types.get(name) or self.types.setdefault(fold(name), PumpType(name=name))
        pump = self.pumps.get(serial) or self.pumps.setdefault(serial, Pump(pk=-1 - at, serial=serial))
        names = {"serial": excerpt(serial)}
        if (first := self.wanted_types.setdefault(serial, kind)) is not kind:
            message = _("An earlier row gives the pump “%(serial)s” the type “%(type)s”.")
            self.reading.complain(at, "pump_type", message % (names | {"type": excerpt(first.name)}))
        elif self._changes_type(serial) and pump.pk in self.used_elsewhere:
            message = _("The system “%(system)s” has a pump “%(serial)s” of another type.")
            self.reading.complain(
                at, "pump_type", message % (names | {"system": self.used_elsewhere[pump.pk]})
            )
        return pump.pk

    def _changes_type(self, serial: str) -> bool:
        pump = self.pumps[serial]
        return pump.pk > 0 and pump.pump_type_id != self.wanted_types[serial].pk

    def _spell(self, row: Values) -> Installation:
        return Installation(**dict(zip(self.names, row, strict=True)))

    def key_names(self) -> list[str]:
        return ["pump_id", "installed"]

    def differs_elsewhere(self, at: int, pk: int) -> bool:
        return self._changes_type(self.reading.values["serial"][at])

    def adjust(self, at: int, record: Any, before: Values | None) -> None:
        """Hours without a date were read today, unless they are the hours that were already known."""
        dates = self.reading.values.get("running_h_at")
        if before and not (dates and dates[at]):
            stored = self._spell(before)
            record.running_h_at = stored.running_h_at if stored.running_h == record.running_h else None

    def conflicts(self) -> Iterator[tuple[int, tuple[str, str]]]:
        if not self.district:
            return
        places = {row[0]: at for at, row in self.rows.items()}
        stored = Installation.objects.of(self.district).exclude(installed=None).in_bulk()
        spells = defaultdict(list)
        for spell in (stored | {row[0]: self._spell(row) for row in self.rows.values()}).values():
            if spell.installed and (spell.removed or spell.in_service):
                spells[spell.pump_id].append(spell)
        for of_one_pump in spells.values():
            for earlier, later in pairwise(sorted(of_one_pump, key=lambda spell: spell.installed)):
                mine, other = (later, earlier) if later.pk in places else (earlier, later)
                if mine.pk in places:
                    yield from (
                        (places[mine.pk], (name, str(text))) for name, text in mine.overlap_with(other)
                    )

    def save(self, user: User | None) -> None:
        serials = list(dict.fromkeys(self.reading.values["serial"][at] for at in self.rows))
        retyped = [self.pumps[serial] for serial in serials if self._changes_type(serial)]
        new_pumps = {
            self.pumps[serial].pk: self.pumps[serial] for serial in serials if self.pumps[serial].pk < 0
        }
        new_types = {
            kind.name: kind for kind in map(self.wanted_types.__getitem__, serials) if kind.pk is None
        }
        for record in (*new_types.values(), *new_pumps.values()):
            record.pk, record.district = None, self.district
        create_all(list(new_types.values()), user=user)
        for serial in serials:
            self.pumps[serial].pump_type = self.wanted_types[serial]
        create_all(list(new_pumps.values()), user=user)
        update_all(retyped, ["pump_type"], user=user)
        place = self.names.index("pump_id")
        for at, row in self.rows.items():
            if row[place] < 0:
                self.rows[at] = (*row[:place], new_pumps[row[place]].pk, *row[place + 1 :])
        super().save(user)
