"""The `meliorweb` command."""

import io
import os
import sys

from melior.errors import InputError
from meliorweb import __version__, compute, data_folder
from meliorweb.stdout import reserve_stdout

BAD_INPUT = 2
_WITHOUT_DATA = {"", "-h", "--help", "help", "preview"}


def main() -> None:
    _write_utf8()
    data_folder.take_compiled_code()
    command = sys.argv[1] if sys.argv[1:] else ""
    try:
        if command == "compute":
            compute.main(sys.argv[2:])
        elif command in ("version", "--version"):
            print(__version__)
        else:
            _manage(command)
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)


def _manage(command: str) -> None:
    from django.core.management import execute_from_command_line  # `compute` starts faster without it

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "meliorweb.settings")
    if command not in _WITHOUT_DATA:
        data_folder.make()
    if command == "analyse":
        reserve_stdout()
    execute_from_command_line(["meliorweb", *sys.argv[1:]])


def _write_utf8() -> None:
    """Windows gives a pipe the local code page, which cannot hold every name."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
