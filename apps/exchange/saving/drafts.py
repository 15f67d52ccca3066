"""What a file would change in a system. The rules are the models' own, as for forms and the API."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from operator import attrgetter
from typing import Any, ClassVar

from django.core.exceptions import ValidationError
from django.core.validators import MaxLengthValidator
from django.db import models
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.typed.text import excerpt
from apps.exchange.columns import Kind, fold
from apps.exchange.reading import Reading
from apps.exchange.reading.sheets import text_of
from apps.exchange.reading.values import clean_code, clean_text
from apps.exchange.saving import bulk
from apps.exchange.saving.bulk import Values
from apps.exchange.saving.lookalikes import respell
from apps.register.models import System, SystemRecord

Progress = Callable[[float], None]

_REPORT_EVERY = 2000


@dataclass(frozen=True)
class Counts:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    rejected: int = 0


def ids_by_code(records: QuerySet) -> dict[str, int]:
    stored = dict(records.values_list(records.model.key, "pk"))
    return {clean_code(code): pk for code, pk in stored.items()} | stored


class Draft:
    """The records that a reading adds and changes. Faults go into the reading's `problems`.

    With no system, no query is made, and only what a file shows by itself is checked.
    A record that is not saved yet has a negative id, by which others can refer to it.
    """

    model: ClassVar[type[SystemRecord]]
    fields: ClassVar[Mapping[str, str]] = {}
    """The columns that are not named after a field of the model, with the path to their value."""

    def __init__(self, reading: Reading, system: System | None) -> None:
        self.reading, self.system = reading, system
        self.names = [field.attname for field in self.model._meta.concrete_fields]
        self.values_of = attrgetter(*self.names)
        self._scratch = self.model()
        """Takes each row's values in turn: making a record for each would cost more than checking it."""
        self._folded_codes: dict[str, dict[str, str]] = {}
        self.rows: dict[int, Values] = {}
        """The added and changed records, by their place in the reading."""
        self.left_out: dict[int, str] = {}
        """The sound rows that cannot be taken without a faulty one, each with the reason."""

    def prepare(self, progress: Progress = lambda done: None) -> None:
        if self.system:
            self._respell_codes(self.system)
        self._check_values()
        self._draft_rows(self.columns(), progress)
        while faulty := dict(self.conflicts()):
            for at, (name, message) in faulty.items():
                self.reading.complain(at, name, message)
                del self.rows[at]

    def counts(self) -> Counts:
        added = sum(row[0] < 0 for row in self.rows.values())
        rejected = len(self.rejections())
        unchanged = len(self.reading.numbers) - len(self.rows) - rejected
        return Counts(added, len(self.rows) - added, unchanged, rejected)

    def rejections(self) -> dict[int, list[str]]:
        """Why each row that cannot be taken cannot, by the spreadsheet's number for it."""
        reasons = {self.reading.numbers[at]: [reason] for at, reason in self.left_out.items()}
        for problem in self.reading.problems:
            if problem.row is not None:
                reasons.setdefault(problem.row, []).append(
                    f"{problem.column}: {problem.message}".lstrip(": ")
                )
        return reasons

    def save(self, user: User | None) -> None:
        added, changed = self.split()
        last = bulk.insert(self.model, added)
        bulk.update(self.model, changed)
        self.write_history(last, changed, user)

    # What a table may do differently

    def columns(self) -> dict[str, list[Any]]:
        """For each field that the file gives, the value to store for each row."""
        own = {name: self.field(name) for name in self.reading.values if name not in self.fields}
        return {
            field.attname: self._column(name, field) for name, field in own.items() if not field.many_to_many
        }

    def linkable(self, field: Any) -> dict[str, int]:
        return ids_by_code(field.related_model.objects.filter(system=self.system))

    def key_names(self) -> list[str]:
        return [self.field(name).attname for name in self.reading.table.key]

    def stored(self) -> QuerySet:
        """The records among which the file's rows are looked for."""
        return self.model._default_manager.filter(system=self.system)

    def adjust(self, at: int, record: Any, before: Values | None) -> None:
        """Set what follows from comparing a row with its stored record."""

    def differs_elsewhere(self, at: int, pk: int) -> bool:
        """Whether a row changes something that is kept outside the record's own fields."""
        return False

    def conflicts(self) -> Iterator[tuple[int, tuple[str, str]]]:
        """The rows that cannot stand with each other or with stored records, each with a column and why."""
        return iter(())

    # The steps

    @classmethod
    def field(cls, column: str) -> Any:
        field: Any = None
        for name in cls.fields.get(column, column).split("__"):
            field = (field.related_model if field else cls.model)._meta.get_field(name)
        return field

    def split(self) -> tuple[list[Values], list[Values]]:
        rows = self.rows.values()
        return [row for row in rows if row[0] < 0], [row for row in rows if row[0] > 0]

    def write_history(self, last: int, changed: list[Values], user: User | None) -> None:
        records = self.model._default_manager
        bulk.write_history(records.filter(pk__gt=last, system=self.system), "+", user)
        for batch in bulk.batches(changed):
            bulk.write_history(records.filter(pk__in=[row[0] for row in batch]), "~", user)

    def complain_of_code(self, at: int, name: str, code: str) -> None:
        message = _("Unknown code “%(code)s”: the system has no such record.") % {"code": excerpt(code)}
        if alike := self._codes_alike(name).get(fold(code)):
            message += " " + _("There is “%(code)s”, which differs in its case, marks or alphabet.") % {
                "code": excerpt(alike)
            }
        self.reading.complain(at, name, message)

    def _codes_alike(self, name: str) -> dict[str, str]:
        if name not in self._folded_codes:
            self._folded_codes[name] = {fold(code): code for code in self.linkable(self.field(name))}
        return self._folded_codes[name]

    def _respell_codes(self, system: System) -> None:
        for name in list(self.reading.values):
            if self.reading.table.column(name).kind not in (Kind.CODE, Kind.CODES):
                continue
            field = self.field(name)
            if field.is_relation:
                respell(self.reading, name, self.linkable(field), adds_codes=False)
            else:
                records = field.model._default_manager.filter(district=system.district_id)
                own = records.filter(system=system) if field.model is self.model else records
                known = set(own.values_list(field.name, flat=True))
                respell(self.reading, name, known | set(map(clean_code, known)), adds_codes=True)

    def _check_values(self) -> None:
        for name, values in self.reading.values.items():
            field = self.field(name)
            validators = [] if field.is_relation else list(field.validators)
            if isinstance(field, models.TextField) and field.max_length:
                validators.append(MaxLengthValidator(field.max_length))
            distinct = set(values) - {None} if validators else ()
            if faults := {value: fault for value in distinct if (fault := _fault(value, validators))}:
                for at, value in enumerate(values):
                    if value in faults:
                        self.reading.complain(at, name, faults[value] + self._advice(name, value))

    def _advice(self, name: str, value: Any) -> str:
        is_percentage = self.reading.table.column(name).kind is Kind.SHARE and 1 < value <= 100
        return " " + _("A percentage needs its sign, in the cell or in the header.") if is_percentage else ""

    def _column(self, name: str, field: Any) -> list[Any]:
        values = self.reading.values[name]
        if not field.is_relation:
            empty = field.get_default()
            return values if empty is None else [empty if value is None else value for value in values]
        ids = self.linkable(field) if self.system else self.supposed_ids(name)
        if unknown := set(values) - ids.keys() - {None}:
            for at, code in enumerate(values):
                if code in unknown:
                    self.complain_of_code(at, name, code)
        return list(map(ids.get, values))

    def supposed_ids(self, name: str) -> dict[str, int]:
        """Without a system, every code is taken on trust."""
        return {code: pk for pk, code in enumerate(set(self.reading.values[name]) - {None}, 1)}

    def _matches(self, columns: dict[str, list[Any]], blank: list[Any]) -> dict[int, Values]:
        """The stored record of each row that has one."""
        if self.system is None or not self.stored().exists():
            return {}
        size, places = len(self.reading.numbers), [self.names.index(name) for name in self.key_names()]
        parts = (columns.get(self.names[place]) or [blank[place]] * size for place in places)
        wanted = {key: at for at, key in reversed(list(enumerate(zip(*parts, strict=True))))}
        rows = self.stored().order_by().values_list(*self.names).iterator(_REPORT_EVERY)
        keyed = ((tuple([_as_in_a_file(row[place]) for place in places]), row) for row in rows)
        return {wanted[key]: row for key, row in keyed if key in wanted}

    def _draft_rows(self, columns: dict[str, list[Any]], progress: Progress) -> None:
        system = self.system
        owner = {"system_id": system.pk, "district_id": system.district_id} if system else {}
        blank = list(self.values_of(self.model(**{"system_id": 0, "district_id": 0, **owner})))
        made_anew = [
            (at, f.default)
            for at, f in enumerate(self.model._meta.concrete_fields)
            if f.has_default() and callable(f.default)
        ]
        matches, bad = self._matches(columns, blank), self.reading.bad_rows()
        places, numbers = [self.names.index(name) for name in columns], self.reading.numbers
        for at, given in enumerate(zip(*columns.values(), strict=True)):
            if at % _REPORT_EVERY == 0:
                progress(at / len(numbers))
            if numbers[at] in bad:
                continue
            before = matches.pop(at, None)
            row = list(before or blank)
            if before is None:
                row[0] = -1 - at
                for place, make in made_anew:
                    row[place] = make()
            for place, value in zip(places, given, strict=True):
                if before is None or not (row[place] == value or _is_same(row[place], value)):
                    row[place] = value
            self._draft_row(at, row, before)

    def _draft_row(self, at: int, row: list[Any], before: Values | None) -> None:
        if before == tuple(row) and not self.differs_elsewhere(at, row[0]):
            return
        record = self._scratch
        vars(record).update(zip(self.names, row, strict=True))
        self.adjust(at, record, before)
        record.derive()
        # Without a system, a column that the file lacks may yet be among the stored values.
        faults = [fault for fault in record.faults() if self.system or fault[0] in self.reading.values]
        for name, message in faults:
            self.reading.complain(at, name, str(message))
        values = self.values_of(record)
        if not faults and (values != before or self.differs_elsewhere(at, row[0])):
            self.rows[at] = values


def _fault(value: Any, validators: list[Any]) -> str:
    try:
        for validate in validators:
            validate(value)
    except ValidationError as error:
        return f"“{excerpt(text_of(value) if isinstance(value, float) else value)}”: {error.messages[0]}"
    return ""


def _as_in_a_file(value: Any) -> Any:
    if isinstance(value, datetime):
        return value.replace(microsecond=0) if value.microsecond else value
    return clean_code(value) if isinstance(value, str) and not value.isalnum() else value


def _is_same(stored: Any, value: Any) -> bool:
    """Whether a value is the stored one, less what a trip through a spreadsheet loses."""
    if isinstance(stored, float) and isinstance(value, float):
        return math.isclose(stored, value, rel_tol=1e-14)
    if isinstance(stored, str):
        return value in (clean_text(stored), clean_code(stored))
    return _as_in_a_file(stored) == value
