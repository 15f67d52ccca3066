"""`meliorweb compute`: one analysis, without Django or a database."""

import argparse
from pathlib import Path

from melior.kinds import KINDS
from meliorweb.json_files import print_json, read_json
from meliorweb.stdout import reserve_stdout


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser("meliorweb compute", description="Run one analysis, with no database.")
    parser.add_argument("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
    parser.add_argument("file", type=Path, metavar="FILE.json", help="the input")
    options = parser.parse_args(arguments)
    reserve_stdout()
    print_json(KINDS[options.kind].compute(read_json(options.file)).model_dump(mode="json"))
