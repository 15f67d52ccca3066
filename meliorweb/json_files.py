"""JSON in and out of the command line."""

import json
import sys
from pathlib import Path
from typing import Any

from melior.errors import InputError, refuse, refuse_repeats


def read_json(path: Path) -> Any:
    """Read a file in UTF-8, UTF-16 or UTF-32, with or without a mark, or raise `InputError`."""
    try:
        return json.loads(path.read_bytes(), object_pairs_hook=_without_repeats)
    except OSError as error:
        refuse("", "Cannot read {file}: {cause}.", file=str(path), cause=error.strerror or "")
    except UnicodeDecodeError:
        refuse("", "{file} is not in UTF-8. Save it in that encoding.", file=str(path))
    except RecursionError:
        refuse("", "{file} is nested too deeply.", file=str(path))
    except InputError:
        raise
    except ValueError as error:
        refuse("", "{file} is not JSON: {cause}.", file=str(path), cause=str(error))


def _without_repeats(fields: list[tuple[str, Any]]) -> dict[str, Any]:
    """Left to itself, `json` would keep the last of two values without a word."""
    found = dict(fields)
    if len(found) < len(fields):
        refuse_repeats("", (name for name, _ in fields))
    return found


def print_json(data: Any) -> None:
    sys.stdout.write(json.dumps(data, ensure_ascii=False, allow_nan=False, indent=2) + "\n")
