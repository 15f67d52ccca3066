"""Standard output for results alone."""

import os
import sys


def reserve_stdout() -> None:
    """Discard what compiled libraries print from now on. HiGHS prints debugging lines whatever its options.

    This is never undone, because C may hold such lines in its buffer until the process ends.
    """
    original = sys.__stdout__
    if original is None or sys.stdout is not original:
        return
    original.flush()
    shared = original.fileno()
    sys.stdout = os.fdopen(os.dup(shared), "w", encoding=original.encoding, errors=original.errors)
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, shared)
    os.close(nowhere)
