"""The `meliorweb` command."""

import sys

from melior.errors import InputError
from meliorweb import compute


def main() -> None:
    try:
        compute.main(sys.argv[2:])
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
