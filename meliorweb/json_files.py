"""JSON in and out of the command line."""

import json
import sys
from pathlib import Path
from typing import Any

from melior.errors import refuse


def read_json(path: Path) -> Any:
    """Read a file in UTF-8, UTF-16 or UTF-32, with or without a mark, or raise `InputError`."""
    try:
        return json.loads(path.read_bytes())
    except OSError as error:
        refuse("", "Cannot read {file}: {cause}.", file=str(path), cause=error.strerror or "")
    except UnicodeDecodeError:
        refuse("", "{file} is not in UTF-8. Save it in that encoding.", file=str(path))
    except RecursionError:
        refuse("", "{file} is nested too deeply.", file=str(path))
    except ValueError as error:
        refuse("", "{file} is not JSON: {cause}.", file=str(path), cause=str(error))


def print_json(data: Any) -> None:
    sys.stdout.write(json.dumps(data, ensure_ascii=False, allow_nan=False, indent=2) + "\n")
