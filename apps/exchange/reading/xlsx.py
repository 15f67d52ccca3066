"""XLSX workbooks.

Calamine reads the values, quickly and from almost any program's files. But it shows an error as an empty
cell, knows no formats, and reserves memory for the whole rectangle of a sheet.
So each sheet is surveyed first.
"""

import io
import posixpath
import re
import zipfile
from functools import cache, partial
from typing import IO
from xml.etree import ElementTree
from xml.parsers import expat

from python_calamine import CalamineWorkbook

from apps.exchange.reading import limits
from apps.exchange.reading.sheets import (
    EPOCH_1900,
    EPOCH_1904,
    Broken,
    Cell,
    Merge,
    Sheet,
    Tab,
    as_formatted,
    changes_meaning,
)

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_DIGITS = "0123456789"
_ERROR, _UNSAVED = "error", "unsaved"


def tabs(archive: zipfile.ZipFile, content: bytes) -> list[Tab]:
    book = _Book(archive, content)
    targets = {link.get("Id"): link.get("Target", "") for link in book.parse("xl/_rels/workbook.xml.rels")}
    found = []
    for entry in book.root.iterfind("{*}sheets/{*}sheet"):
        target = targets[next(value for name, value in entry.items() if name.endswith("}id"))]
        path = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
        if "chartsheets/" not in path:
            name = entry.attrib["name"]
            found.append(
                Tab(name, entry.get("state", "visible") != "visible", partial(book.load, name, path))
            )
    return found


class _Book:
    def __init__(self, archive: zipfile.ZipFile, content: bytes) -> None:
        self.archive = archive
        self.members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        self.root = self.parse("xl/workbook.xml")
        self.formats = self._formats() if "xl/styles.xml" in self.members else {}
        self._check_strings()
        self.values = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def open(self, path: str) -> IO[bytes]:
        return self.archive.open(self.members[path.lower()])

    def parse(self, path: str) -> ElementTree.Element:
        limits.check_size(self.archive.getinfo(self.members[path]).file_size)
        return ElementTree.parse(self.open(path)).getroot()

    def _formats(self) -> dict[str, str]:
        """The number formats that change a cell's meaning, by style."""
        styles = self.parse("xl/styles.xml")
        own = {
            f.get("numFmtId", ""): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        known = {key: code for key, code in (_BUILT_IN_FORMATS | own).items() if changes_meaning(code)}
        used = (style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf"))
        return {str(style): known[key] for style, key in enumerate(used) if key in known}

    def _check_strings(self) -> None:
        """Calamine believes the sizes that a file claims. Read to its end, a false one fails its checksum."""
        if "xl/sharedstrings.xml" not in self.members:
            return
        with self.open("xl/sharedStrings.xml") as part:
            claim = re.search(rb"uniqueCount=.(\d+)", part.read(2**16))
            while part.read(2**20):
                pass
        if claim and int(claim[1]) > limits.MAX_CELLS:
            raise OverflowError

    def load(self, name: str, path: str) -> Sheet:
        survey = _Survey(self.formats)
        survey.read(self.open(path))
        settings = self.root.find("{*}workbookPr")
        is_1904 = settings is not None and settings.get("date1904") in ("1", "true")
        sheet = Sheet(name, merges=survey.merges, epoch=EPOCH_1904 if is_1904 else EPOCH_1900)
        rows = self.values.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows += [[] for _ in range(survey.last_row - len(rows))]
        for number, values in enumerate(rows, 1):
            row: list[Cell] = [_cell(value) if isinstance(value, int) else value for value in values]
            for column, mark in survey.marks.get(number, {}).items():
                row += [""] * (column + 1 - len(row))
                row[column] = _marked(row[column], mark)
            sheet.add(number, row)
        return sheet


def _cell(value: int) -> Cell:
    return str(value).upper() if isinstance(value, bool) else float(value)


def _marked(cell: Cell, mark: str) -> Cell:
    if mark in (_ERROR, _UNSAVED):
        return Broken("#N/A" if mark == _ERROR else "=…")
    return as_formatted(cell, mark) if isinstance(cell, float) else cell


@cache
def _column_index(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip(_DIGITS)
    return int(reference[len(letters) :]), _column_index(letters)


class _Survey:
    """One pass over a sheet's XML for its extent, its merges and the cells that calamine would misread."""

    def __init__(self, formats: dict[str, str]) -> None:
        self.formats = formats
        self.merges: list[Merge] = []
        self.marks: dict[int, dict[int, str]] = {}
        self.last_row, self.last_column = 0, -1
        self.row, self.column = 0, -1
        self.cell: dict[str, str] = {}
        self.parser = expat.ParserCreate()

    def read(self, part: IO[bytes]) -> None:
        self.parser.StartElementHandler = self._start
        self.parser.ParseFile(part)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            tag = tag.partition(":")[2]
        if tag == "c":
            self.cell = attributes
            self.column += 1
            self.parser.CharacterDataHandler = None
            if "r" in attributes:
                self.row, self.column = _position(attributes["r"])
        elif tag in ("v", "is"):
            self._value()
        elif tag == "row":
            self.row, self.column, self.cell = int(attributes.get("r", self.row + 1)), -1, {}
        elif tag == "f" and self.cell and self.cell.get("t") != "str":
            self._extend()
            self._mark(_UNSAVED)
        elif tag == "extLst":  # its formulas belong to no cell
            self.cell = {}
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.merges.append(Merge(*_position(first), *_position(last or first)))

    def _value(self) -> None:
        self._extend()
        if self.row in self.marks and self.marks[self.row].get(self.column) == _UNSAVED:
            self.parser.CharacterDataHandler = self._saved
        else:
            self._mark_by_style()

    def _saved(self, text: str) -> None:
        """A formula's value turns out not to be empty."""
        if text.strip():
            self.parser.CharacterDataHandler = None
            del self.marks[self.row][self.column]
            self._mark_by_style()

    def _mark_by_style(self) -> None:
        if self.cell.get("t") == "e":
            self._mark(_ERROR)
        elif self.cell.get("s") in self.formats:
            self._mark(self.formats[self.cell["s"]])

    def _mark(self, mark: str) -> None:
        self.marks.setdefault(self.row, {})[self.column] = mark

    def _extend(self) -> None:
        if self.row > self.last_row or self.column > self.last_column:
            self.last_row, self.last_column = max(self.row, self.last_row), max(self.column, self.last_column)
            limits.check_extent(self.last_row, self.last_column + 1)
