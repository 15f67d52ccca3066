"""Importing a file into a system: the one way in for pages, the API, the command line and the demo."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta, timezone

from apps.accounts.access import local_time
from apps.accounts.models import User
from apps.core.writing import district_lock
from apps.exchange.columns import Kind
from apps.exchange.problems import TableError
from apps.exchange.reading import Options, Reading, read_table
from apps.exchange.saving import DRAFTS, Draft
from apps.exchange.saving.bulk import roomy_cache
from apps.exchange.saving.drafts import Progress, ids_by_code
from apps.exchange.tables import TABLES
from apps.operations.models import Inspection
from apps.register.models import Element, Installation, Pump, PumpType, ServiceCentre, System

_EARLIEST_ZONE = timezone(timedelta(hours=14))
_READ, _DRAFTED = 0.25, 0.6
"""The share of the time that has passed after each step."""


def _quietly(done: float) -> None:
    pass


def preview(table: str, content: bytes, options: Options | None = None) -> Reading:
    """Read and check a file with no database. Local times stay as typed. Raises `TableError`."""
    reading = read_table(TABLES[table], content, options)
    if not _is_whole(reading):
        raise TableError(reading.sorted_problems())
    DRAFTS[table](replace(reading, values=reading.values | _as_instants(reading)), None).prepare()
    if reading.problems:
        raise TableError(reading.sorted_problems())
    return reading


def _as_instants(reading: Reading) -> dict[str, list[datetime | None]]:
    """The rules want instants, and the district's zone is not known. So none is let look like the future."""
    moments = {
        name: column
        for name, column in reading.values.items()
        if reading.table.column(name).kind is Kind.MOMENT
    }
    if len({moment.tzinfo is None for column in moments.values() for moment in column if moment}) > 1:
        # Local times cannot be set in order beside those with an offset.
        moments = {
            name: column if name in reading.table.key else [None] * len(column)
            for name, column in moments.items()
        }
    return {
        name: [moment and moment.replace(tzinfo=moment.tzinfo or _EARLIEST_ZONE) for moment in column]
        for name, column in moments.items()
    }


def check(
    system: System, table: str, content: bytes, options: Options | None = None, progress: Progress = _quietly
) -> Draft:
    """What importing a file would do. Its faults are in the draft's `reading.problems`."""
    codes = ids_by_code(Element.objects.filter(system=system)) if table == "plots" else {}
    with local_time(system.district):
        reading = read_table(TABLES[table], content, options, zone=system.district.zone, known_codes=codes)
        draft = DRAFTS[table](reading, system)
        if _is_whole(reading):
            draft.prepare(lambda done: progress(_READ + (_DRAFTED - _READ) * done))
    return draft


def import_table(
    system: System,
    table: str,
    content: bytes,
    options: Options | None = None,
    *,
    user: User | None = None,
    take_good_rows: bool = False,
    progress: Progress = _quietly,
    on_saved: Callable[[Draft], None] = lambda draft: None,
) -> Draft:
    """Add and update a system's records from a file, all or nothing. Raises `RefusedError`.

    `on_saved` runs inside the transaction, so what it writes is saved with the records or not at all.
    """
    version = _version(system, table)
    draft = check(system, table, content, options, progress)
    _refuse_faulty(draft, take_good_rows)
    # The slow work is done before the lock, and again only if another writer came in between.
    with roomy_cache(), district_lock(system.district):
        if _version(system, table) != version:
            del draft
            draft = check(system, table, content, options)
            _refuse_faulty(draft, take_good_rows)
        draft.save(user)
        on_saved(draft)
    return draft


class RefusedError(TableError):
    """A refusal, with all that was understood of the file."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft.reading.sorted_problems())
        self.draft = draft


def can_take_good_rows(draft: Draft) -> bool:
    problems = draft.reading.problems
    return all(problem.is_of_one_row for problem in problems) and (
        len(draft.rejections()) < len(draft.reading.numbers)
    )


def _refuse_faulty(draft: Draft, take_good_rows: bool) -> None:
    if draft.reading.problems and not (take_good_rows and can_take_good_rows(draft)):
        raise RefusedError(draft)


def _is_whole(reading: Reading) -> bool:
    return all(problem.row is not None for problem in reading.problems)


def _version(system: System, table: str) -> list[int | None]:
    """Changes whenever a record that a draft of this table rests on does."""
    marks = [model.last_change(system) for model in (DRAFTS[table].model, Element, ServiceCentre)]
    if table == "elements":
        marks.append(Inspection.last_change(system))  # an element keeps the day of its last one
    if table == "pumps":
        systems = System.objects.of(system.district)
        marks += [
            Pump.last_change(system),
            PumpType.last_change(system),
            *map(Installation.last_change, systems),
        ]
    return marks
