"""The two kinds of markup that accounting programs save under the name XLS: Excel 2003 XML and web pages."""

import io
import re
from datetime import datetime
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, iterparse

from apps.exchange.reading import limits
from apps.exchange.reading.sheets import Broken, Cell, Merge, Sheet, Tab, as_formatted

SPREADSHEET_XML = "urn:schemas-microsoft-com:office:spreadsheet"

_SS = f"{{{SPREADSHEET_XML}}}"
_NAMED_FORMATS = {"Percent": "0%"}
_DAY_ZERO = datetime.fromisoformat("1899-12-31")
_LINE_BREAK = "\0"


def xml_tabs(text: str) -> list[Tab]:
    found: list[Tab] = []
    formats: dict[str | None, str] = {}
    sheet, number = Sheet(), 0
    for _event, node in iterparse(io.StringIO(text.lstrip())):
        if node.tag == f"{_SS}Style" and (style := node.find(f"{_SS}NumberFormat")) is not None:
            code = style.get(f"{_SS}Format", "")
            formats[node.get(f"{_SS}ID")] = _NAMED_FORMATS.get(code, code)
        elif node.tag == f"{_SS}Row":
            number = int(node.get(f"{_SS}Index", number + 1))
            _add_xml_row(sheet, number, node, formats)
            number += int(node.get(f"{_SS}Span", 0))
            node.clear()
        elif node.tag == f"{_SS}Worksheet":
            sheet.name = node.get(f"{_SS}Name", "")
            found.append(
                Tab.of(sheet, hidden="Hidden" in node.findtext("{*}WorksheetOptions/{*}Visible", ""))
            )
            sheet, number = Sheet(), 0
            node.clear()
    return found


def _add_xml_row(sheet: Sheet, number: int, node: Element, formats: dict[str | None, str]) -> None:
    row: list[Cell] = []
    column = 0
    for cell in node.iterfind(f"{_SS}Cell"):
        column = int(cell.get(f"{_SS}Index", column + 1))
        down, across = (int(cell.get(f"{_SS}Merge{way}", 0)) for way in ("Down", "Across"))
        if (value := _xml_cell(cell, formats.get(cell.get(f"{_SS}StyleID"), ""))) != "":
            limits.check_extent(0, column)
            row += [""] * (column - 1 - len(row)) + [value]
            if down or across:
                sheet.merges.append(Merge(number, column - 1, number + down, column - 1 + across))
        column += across
    sheet.add(number, row)


def _xml_cell(cell: Element, number_format: str) -> Cell:
    data = cell.find(f"{_SS}Data")
    if data is None:
        return Broken("=…") if f"{_SS}Formula" in cell.attrib else ""
    text = "".join(data.itertext())
    match text.strip() and data.get(f"{_SS}Type"):
        case "Number":
            return as_formatted(float(text), number_format)
        case "DateTime":
            moment = datetime.fromisoformat(text.strip())
            is_time = moment.date() == _DAY_ZERO.date() or "[h" in number_format
            return moment - _DAY_ZERO if is_time else moment
        case "Boolean":
            return "TRUE" if text.strip() == "1" else "FALSE"
        case "Error":
            return Broken(text)
    return text


def html_tabs(text: str) -> list[Tab]:
    """Each table of a page is a sheet, named by its number."""
    page = _Page()
    page.feed(text)
    page.close()
    if page.open_tables:
        raise EOFError
    return [Tab.of(sheet) for sheet in page.sheets if sheet.rows]


class _Table:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.number = sheet, 0
        self.row: list[Cell] = []
        self.covered_until: dict[int, int] = {}
        """For each column, the last row that a cell from above reaches."""
        self.cell: dict[str, str | None] | None = None
        self.pieces: list[str] = []

    def end_row(self) -> None:
        self.end_cell()
        self.sheet.add(self.number, self.row)
        self.row = []

    def end_cell(self) -> None:
        if self.cell is None:
            return
        while self.covered_until.get(len(self.row), 0) >= self.number:
            self.row.append("")
        left = len(self.row)
        down, across = (self._span(name) for name in ("rowspan", "colspan"))
        across = max(min(across, limits.MAX_COLUMNS - left), 1)
        if down * across > 1 and left < limits.MAX_COLUMNS:
            self.sheet.merges.append(Merge(self.number, left, self.number + down - 1, left + across - 1))
            self.covered_until |= dict.fromkeys(range(left, left + across), self.number + down - 1)
        if (value := self._value(self.cell.get("x:num"))) != "":
            limits.check_extent(0, left + 1)
        if left <= limits.MAX_COLUMNS:
            self.row += [value, *[""] * (across - 1)]
        self.cell, self.pieces = None, []

    def _span(self, name: str) -> int:
        given = (self.cell and self.cell.get(name)) or ""
        return max(int(given), 1) if given.isdecimal() else 1

    def _value(self, exact: str | None) -> Cell:
        """Excel keeps a number's every digit in `x:num`, and shows it rounded."""
        lines = re.sub(r"[ \t\r\n]+", " ", "".join(self.pieces)).split(_LINE_BREAK)
        shown = "\n".join(line.strip() for line in lines).strip()
        is_plain_number = re.fullmatch(r"-?(?!0\d)\d[\d\s]*(?:[.,]\d+)?", shown)
        return float(exact) if exact and is_plain_number else shown


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[Sheet] = []
        self.open_tables: list[_Table] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.sheets.append(Sheet(str(len(self.sheets) + 1)))
            self.open_tables.append(_Table(self.sheets[-1]))
        if not self.open_tables:
            return
        table = self.open_tables[-1]
        if tag == "tr":
            table.end_row()
            table.number += 1
        elif tag in ("td", "th"):
            table.end_cell()
            table.cell, table.number = dict(attrs), table.number or 1
        elif tag in ("br", "p", "div"):
            self.handle_data(_LINE_BREAK)
        elif tag == "sup":  # or a footnote's mark would become one more digit
            self.handle_data("^")

    def handle_endtag(self, tag: str) -> None:
        if self.open_tables and tag in ("td", "th"):
            self.open_tables[-1].end_cell()
        elif self.open_tables and tag == "table":
            self.open_tables.pop().end_row()

    def handle_data(self, data: str) -> None:
        if self.open_tables and self.open_tables[-1].cell is not None and not self.cdata_elem:
            self.open_tables[-1].pieces.append(data)
