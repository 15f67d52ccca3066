"""The `meliorweb` command, with a gate before each computation, at which a test can make it go wrong.

Tests never race a computation: they hold it at the gate, make their fault, and let it go.
"""

import os
import signal
import time
from pathlib import Path

PART = "part"
"""Stands for a kind, in orders for a part of a study that another worker takes."""
OWN_PARTS = "own-parts"
"""While this is held, a study's own worker leaves all its parts to others."""


class Gate:
    def __init__(self, folder):
        self.folder = Path(folder) / "gate"
        self.folder.mkdir(exist_ok=True)

    def order(self, kind, what):
        """`hold` waits and reports progress, `hang` waits in silence, and `die` kills the process."""
        (self.folder / f"{kind}.{what}").touch()

    def has(self, kind, what):
        return (self.folder / f"{kind}.{what}").exists()

    def open(self, kind="*"):
        for order in self.folder.glob(f"{kind}.*"):
            order.unlink()

    def visitors(self, run, kind="run"):
        """The id of the process at each attempt at the run, or at each of its parts."""
        book = self.folder / f"{kind}-{run}"
        return [int(line) for line in book.read_text().split()] if book.exists() else []

    def pass_through(self, job, kind, book):
        with (self.folder / book).open("a") as visitors:
            print(os.getpid(), file=visitors)
        if self.has(kind, "die"):
            os.kill(os.getpid(), signal.SIGKILL)
        while self.has(kind, "hold") or self.has(kind, "hang"):
            if self.has(kind, "hold"):
                job.report(0.5)
            time.sleep(0.05)


def _install(gate):
    from apps.analyses.models import Run, RunPart, parts

    perform_run, perform_part, take_back = Run.perform, RunPart.perform, parts._take_back
    Run.perform = lambda run: gate.pass_through(run, run.kind, f"run-{run.pk}") or perform_run(run)
    RunPart.perform = lambda part: gate.pass_through(part, PART, f"part-{part.run_id}") or perform_part(part)
    parts._take_back = lambda rows: None if gate.has(OWN_PARTS, "hold") else take_back(rows)


if __name__ == "__main__":
    import django

    from meliorweb import cli

    os.environ["DJANGO_SETTINGS_MODULE"] = "meliorweb.settings"
    django.setup()
    _install(Gate(os.environ["MELIORWEB_DATA_DIR"]))
    cli.main()
