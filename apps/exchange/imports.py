"""The life of an import: uploaded, checked, corrected, confirmed and recorded."""

import io
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone, translation

from apps.accounts.access import local_time
from apps.accounts.models import User
from apps.core.jobs.execution import carry_out
from apps.core.jobs.models import UNFINISHED, JobStoppedError, Status
from apps.core.jobs.queue import enqueue
from apps.exchange import matching
from apps.exchange.findings import findings_of
from apps.exchange.importing import RefusedError, check, import_table
from apps.exchange.models import Import, ImportFile
from apps.exchange.reading import Options
from apps.exchange.saving import Draft
from apps.exchange.writing.rejected import write_rejected
from apps.register.models import System
from melior.errors import refuse

AT_ONCE_BYTES = 200_000
"""A file up to this size is done within its request. A larger one goes to the worker."""
KEPT_UNSAVED = timedelta(days=7)


def upload(
    system: System,
    table: str,
    file_name: str,
    content: bytes,
    *,
    user: User,
    options: Options | None = None,
    confirmed: bool = False,
    take_good_rows: bool = False,
) -> Import:
    """Take a file to be checked, or if it is `confirmed` already, to be imported."""
    options = matching.with_remembered(options or Options(), system.district, table)
    job = _new(
        system, table, file_name, options, user=user, confirmed=confirmed, take_good_rows=take_good_rows
    )
    job.is_long = len(content) > AT_ONCE_BYTES
    with transaction.atomic():
        _forget_abandoned(system)
        job.save()
        job.files.create(role=ImportFile.Role.UPLOAD, content=content)
    return _start(job)


def check_again(job: Import, options: Options) -> Import:
    return _restart(job, options=asdict(options), confirmed=False)


def confirm(job: Import, *, user: User, take_good_rows: bool = False) -> Import:
    return _restart(job, confirmed=True, take_good_rows=take_good_rows, user=user)


def discard(job: Import) -> None:
    """Stop an import that is under way, or drop one that waits. One that is saved stays as it is."""
    unsaved = Import.objects.filter(pk=job.pk).exclude(confirmed=True, status=Status.DONE)
    with transaction.atomic():
        if unsaved.update(status=Status.CANCELLED, finished=timezone.now()):
            job.files.all().delete()
    job.refresh_from_db()


def import_now(
    system: System,
    table: str,
    file_name: str,
    content: bytes,
    options: Options,
    *,
    take_good_rows: bool = False,
) -> Draft:
    """Import without a worker, and record it if it succeeds. Raises `RefusedError`."""
    options = matching.with_remembered(options, system.district, table)
    job = _new(system, table, file_name, options, confirmed=True, take_good_rows=take_good_rows)
    job.status, job.started = Status.RUNNING, job.created

    def record(draft: Draft) -> None:
        job.save()
        _finish(job, draft)

    with local_time(system.district):
        return import_table(system, table, content, options, take_good_rows=take_good_rows, on_saved=record)


def perform(job: Import) -> dict[str, Any]:
    """A worker's part: check the file, or import it once it is confirmed."""
    upload = job.files.filter(role=ImportFile.Role.UPLOAD).first()
    if upload is None:
        raise JobStoppedError
    asked = (job.system, job.table, bytes(upload.content), Options(**job.options))
    with translation.override(job.language):
        try:
            if job.confirmed:
                import_table(
                    *asked,
                    user=job.user,
                    take_good_rows=job.take_good_rows,
                    progress=job.report,
                    on_saved=lambda draft: _finish(job, draft),
                )
                return {}
            draft = check(*asked, progress=job.report)
        except RefusedError as refusal:
            draft = refusal.draft
        _store_findings(job, draft)
    if draft.reading.problems:
        refuse("", "The file has faults, so nothing is saved.")
    return {}


def _new(system: System, table: str, file_name: str, options: Options, **fields: Any) -> Import:
    return Import(
        district=system.district,
        system=system,
        table=table,
        file_name=file_name.encode(errors="replace").decode()[-255:],
        options=asdict(options),
        language=translation.get_language(),
        **fields,
    )


def _restart(job: Import, **changes: Any) -> Import:
    """Queue an open import anew. Of two clicks on one button, the second finds it no longer open."""
    waiting = Import.objects.filter(pk=job.pk, status__in=(Status.DONE, Status.FAILED))
    fresh = {"status": Status.QUEUED, "progress": 0, "attempts": 0, "problems": [], "finished": None}
    waiting.exclude(confirmed=True, status=Status.DONE).update(
        **fresh, **changes, language=translation.get_language()
    )
    return _start(job)


def _start(job: Import) -> Import:
    if job.is_long:
        enqueue(job)
    else:
        carry_out(Import, job.pk)
    job.refresh_from_db()
    return job


def _store_findings(job: Import, draft: Draft, **fields: Any) -> None:
    rejected = io.BytesIO()
    if draft.rejections():
        write_rejected(draft, rejected)
    findings = findings_of(draft)
    with transaction.atomic():
        if not job.held().update(findings=findings, **asdict(draft.counts()), **fields):
            raise JobStoppedError
        job.files.filter(role=ImportFile.Role.REJECTED).delete()
        if rejected.tell():
            job.files.create(role=ImportFile.Role.REJECTED, content=rejected.getvalue())


def _finish(job: Import, draft: Draft) -> None:
    """Runs in the records' own transaction, so an import that was cancelled meanwhile takes them back."""
    _store_findings(job, draft, status=Status.DONE, progress=1, finished=timezone.now())
    job.files.filter(role=ImportFile.Role.UPLOAD).delete()
    matching.remember(Options(**job.options), job.district, draft.reading.table)


def _forget_abandoned(system: System) -> None:
    old = Import.objects.of(system.district).filter(created__lt=timezone.now() - KEPT_UNSAVED)
    old.exclude(confirmed=True, status=Status.DONE).exclude(status__in=UNFINISHED).delete()
