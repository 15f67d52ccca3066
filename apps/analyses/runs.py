"""Making a run: the one way from a form, the API, the command line and the demo."""

from collections.abc import Mapping
from typing import Any

from apps.accounts.access import local_time
from apps.accounts.models import District, User
from apps.analyses import paths
from apps.analyses.analysis import Analysis, Selection
from apps.analyses.catalogue import analysis_of
from apps.analyses.models import Run
from apps.core.jobs.execution import carry_out_here
from apps.core.jobs.models import PROBLEMS, Status
from apps.core.jobs.queue import enqueue
from apps.register.models import System
from melior.errors import InputError
from melior.kinds import KINDS
from melior.parsing import parse
from meliorweb import __version__


def submit(
    kind: str, given: Mapping[str, Any], *, district: District, system: System | None, user: User | None
) -> Run:
    """Check the input and queue a run. With a system, its records fill the input. Raises `InputError`."""
    run = _prepare(kind, given, district, system)
    run.user = user
    run.save()
    enqueue(run)
    return run


def run_now(kind: str, given: Mapping[str, Any], *, system: System) -> Run:
    """Store a run and carry it out in this process. Raises `InputError`. Never call it in a request."""
    run = _prepare(kind, given, system.district, system)
    carry_out_here(run)
    run.refresh_from_db()
    if run.status != Status.DONE:
        raise InputError(PROBLEMS.validate_python(run.problems))
    return run


def selection_in(analysis: Analysis[Any, Any], given: Mapping[str, Any]) -> Selection:
    return parse(
        analysis.selection, {name: given[name] for name in analysis.selection.model_fields if name in given}
    )


def _prepare(kind: str, given: Mapping[str, Any], district: District, system: System | None) -> Run:
    run = Run(kind=kind, district=district, system=system, input=given, version=__version__)
    run.is_long = KINDS[kind].is_long
    if system:
        with local_time(district):
            _fill_from_records(run, system, given)
    run.input = KINDS[kind].parse(run.input).model_dump(mode="json")
    return run


def _fill_from_records(run: Run, system: System, given: Mapping[str, Any]) -> None:
    analysis = analysis_of(run.kind)
    selection = selection_in(analysis, given)
    # Marked before reading, so that a change made meanwhile shows as one.
    run.records_mark = analysis.mark(system, given)
    suggested = analysis.suggest(system, selection)
    # A suggestion that comes back unchanged is not the user's, and a later run takes it afresh.
    entered = {
        path: value
        for path, value in paths.flatten(given).items()
        if path not in suggested or suggested[path].value != value
    }
    values = paths.merge(paths.nest({path: s.value for path, s in suggested.items()}), given)
    values = {name: value for name, value in values.items() if name not in analysis.selection.model_fields}
    gathered = analysis.gather(system, selection, values)
    run.input = paths.merge(gathered.input, values)
    run.parameters = paths.nest(entered)
    run.origins = {
        path: {"value": s.value, "origin": s.origin.model_dump()}
        for path, s in suggested.items()
        if path not in entered
    }
    run.notes = [note.model_dump() for note in gathered.notes]
    run.facts, run.element = gathered.facts, gathered.element
