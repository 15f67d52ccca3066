"""What `preview`, `import` and `export` share."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from apps.core.commands import fail
from apps.exchange.problems import TableError
from apps.exchange.reading import Options, limits
from apps.exchange.reading.encoding import ENCODINGS
from apps.exchange.tables import TABLES


def add_table_argument(parser: ArgumentParser) -> None:
    parser.add_argument("table", choices=TABLES, metavar="TABLE", help=", ".join(TABLES))


def add_reading_options(parser: ArgumentParser) -> None:
    add_table_argument(parser)
    parser.add_argument("file", type=Path, metavar="FILE", help="CSV, TSV, XLSX, XLS or ODS")
    group = parser.add_argument_group("where the file itself is unclear")
    group.add_argument("--sheet", metavar="NAME", help="or its number, from 1")
    group.add_argument("--encoding", metavar="NAME", help=f"such as {', '.join(ENCODINGS)}")
    group.add_argument("--dates", choices=["day-first", "month-first"], help="for dates like 03/04/2025")
    group.add_argument("--decimal", choices=["comma", "point"], help="for numbers like 1,980")
    pairs: dict[str, Any] = {"action": "append", "default": [], "type": _pair}
    group.add_argument(
        "--column", metavar="HEADER=COLUMN", help="match a header; HEADER= leaves it out", **pairs
    )
    group.add_argument(
        "--word", metavar="WORD=MEANING", help="match a word for a type, kind or trade", **pairs
    )


def _pair(text: str) -> tuple[str, str]:
    left, mark, right = text.rpartition("=")
    if not mark:
        raise ArgumentTypeError(f"“{text}” has no =")
    return left.strip(), right.strip()


def reading_options(given: dict[str, Any]) -> Options:
    settings = {name: given[name] for name in ("sheet", "encoding", "dates", "decimal")}
    return Options(**settings, columns=dict(given["column"]), words=dict(given["word"]))


def read_file(path: Path) -> bytes:
    """No more of it than it takes to see that it is too large."""
    try:
        with path.open("rb") as file:
            return file.read(limits.MAX_BYTES + 1)
    except OSError as error:
        fail(f"Cannot read {path}: {error.strerror}.")


def check_extension(path: Path, *extensions: str) -> None:
    if path.suffix.lower() not in extensions:
        fail(f"The name {path} must end in {' or '.join(extensions)}.")


@contextmanager
def writing_to(path: Path) -> Iterator[IO[bytes]]:
    """A file that takes the place of any earlier one only once it is whole."""
    partial = path.with_name(f"{path.name}.part")
    try:
        try:
            with partial.open("wb") as file:
                yield file
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        fail(f"Cannot write {path}: {error.strerror}.")


@contextmanager
def failing_on_refusal() -> Iterator[None]:
    try:
        yield
    except TableError as refusal:
        fail(str(refusal))
