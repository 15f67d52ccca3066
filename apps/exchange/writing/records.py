"""Records as rows of plain values, fetched a piece at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from itertools import islice
from typing import IO, Any

from django.db import models
from django.db.models import QuerySet
from django.utils.text import capfirst

from apps.core.resources import Resource
from apps.exchange.columns import Column, Table, in_russian
from apps.exchange.saving import DRAFTS
from apps.exchange.tables import TABLES
from apps.exchange.writing.csv_files import csv_chunks
from apps.exchange.writing.xlsx_files import write_xlsx

_ROWS_A_QUERY = 900


@dataclass(frozen=True)
class _Source:
    header: str
    path: str
    field: Any
    words: dict[Any, str]


class Export:
    """Some records. It keeps the language in which it was made, since a stream outlives its view."""

    def __init__(self, name: str, records: QuerySet, sources: Sequence[_Source], zone: tzinfo) -> None:
        self.name, self.records, self.sources, self.zone = name, records, sources, zone
        self.header = [source.header for source in sources]
        self.russian = in_russian()

    def rows(self) -> Iterator[list[Any]]:
        paths = ["pk" if source.field.many_to_many else source.path for source in self.sources]
        stream = self.records.prefetch_related(None).values_list(*paths).iterator(_ROWS_A_QUERY)
        while chunk := list(islice(stream, _ROWS_A_QUERY)):
            columns = zip(self.sources, zip(*chunk, strict=True), strict=True)
            yield from map(
                list, zip(*(map(self._shown(s, values), values) for s, values in columns), strict=True)
            )

    def csv(self) -> Iterator[bytes]:
        def with_header() -> Iterator[Sequence[Any]]:
            yield self.header
            yield from self.rows()

        return csv_chunks(with_header(), russian=self.russian)

    def write_xlsx(self, file: IO[bytes]) -> None:
        write_xlsx(file, self.name, self.header, self.rows())

    def _shown(self, source: _Source, values: Sequence[Any]) -> Callable[[Any], Any]:
        if source.field.many_to_many:
            return self._lists(source, values).get
        if isinstance(source.field, models.DateTimeField):
            return self._local
        return (lambda value: source.words.get(value, value)) if source.words else lambda value: value

    def _lists(self, source: _Source, pks: Sequence[int]) -> dict[int, str]:
        codes = defaultdict(list)
        linked = self.records.model._base_manager.filter(
            pk__in=pks, **{f"{source.field.name}__isnull": False}
        )
        for pk, code in linked.order_by(source.path).values_list("pk", source.path):
            codes[pk].append(str(code))
        # A semicolon after a lone code keeps its spaces and commas from parting it.
        return {
            pk: "; ".join(own) + ";" * (len(own) == 1 and bool({" ", ","} & set(own[0])))
            for pk, own in codes.items()
        }

    def _local(self, moment: datetime | None) -> datetime | str | None:
        if moment is None:
            return None
        local = moment.astimezone(self.zone).replace(microsecond=0)
        # The second pass of an hour that the clocks repeat can be told only by its offset.
        return local.isoformat(" ") if local.fold else local.replace(tzinfo=None)


def table_of(model: type[models.Model]) -> Table | None:
    return next((TABLES[name] for name, draft in DRAFTS.items() if draft.model is model), None)


def export_table(table: Table, records: QuerySet, zone: tzinfo) -> Export:
    """In the form that the import reads."""
    return Export(
        table.sheet_name, records, [_column_source(table, column) for column in table.columns], zone
    )


def export_list(resource: Resource, records: QuerySet, zone: tzinfo) -> Export:
    """A list with all its fields. Where it has a table, that table's columns come first."""
    table = table_of(resource.model)
    sources = [_column_source(table, column) for column in table.columns] if table else []
    covered = {source.path.partition("__")[0] for source in sources}
    fields = [resource.model_field(name) for name in resource.all_fields if name not in covered]
    if not table and resource.model.key == "id" and "id" in resource.columns and "id" not in resource.fields:
        fields.insert(0, resource.model._meta.pk)
    sources += [_field_source(field) for field in fields]
    return Export(table.sheet_name if table else resource.title, records, sources, zone)


def _column_source(table: Table, column: Column) -> _Source:
    draft = DRAFTS[table.name]
    field = draft.field(column.name)
    words = {word: column.word(word) for word in column.words} or _yes_no(field)
    return _Source(column.header, draft.fields.get(column.name) or _path(field), field, words)


def _field_source(field: Any) -> _Source:
    words = {value: str(label) for value, label in field.flatchoices} or _yes_no(field)
    return _Source(capfirst(str(field.verbose_name)), _path(field), field, words)


def _path(field: Any) -> str:
    if not field.is_relation:
        return field.name
    model = field.related_model
    return f"{field.name}__{getattr(model, 'key', getattr(model, 'USERNAME_FIELD', 'pk'))}"


def _yes_no(field: Any) -> dict[Any, str]:
    if not isinstance(field, models.BooleanField):
        return {}
    return {True: "да", False: "нет"} if in_russian() else {True: "yes", False: "no"}
