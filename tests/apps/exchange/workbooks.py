"""Small files of every kind, built from rows of Python values."""

import io
import zipfile
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

from apps.exchange.reading import Options, read_table
from apps.exchange.tables import TABLES

FILES = Path(__file__).parent / "files"


@dataclass
class Formatted:
    number: float
    format: str


@dataclass
class Formula:
    saved: object


ERROR = Formula("#DIV/0!")


def read(table, content, **options):
    return read_table(
        TABLES[table], content.encode() if isinstance(content, str) else content, Options(**options)
    )


def rows(table, content, **options):
    reading = read(table, content, **options)
    assert [str(problem) for problem in reading.problems] == []
    return list(reading.rows())


def column(table, content, name, **options):
    return [row[name] for row in rows(table, content, **options)]


def refusal(table, content, **options):
    problems = read(table, content, **options).problems
    assert problems
    return "\n".join(map(str, problems))


def _cells(grid):
    return ((r, c, value) for r, row in enumerate(grid) for c, value in enumerate(row) if value is not None)


def _sheets(sheets):
    return sheets.items() if isinstance(sheets, dict) else [("Лист1", sheets)]


def xlsx(sheets, *, merges=(), hidden=(), date_1904=False):
    file = io.BytesIO()
    with xlsxwriter.Workbook(
        file, {"date_1904": date_1904, "default_date_format": "dd.mm.yyyy hh:mm"}
    ) as book:
        for name, grid in _sheets(sheets):
            sheet = book.add_worksheet(name)
            for top, left, bottom, right in merges:
                sheet.merge_range(top, left, bottom, right, "")
            for r, c, value in _cells(grid):
                if isinstance(value, Formatted):
                    sheet.write(r, c, value.number, book.add_format({"num_format": value.format}))
                elif isinstance(value, Formula):
                    sheet.write_formula(r, c, "=1/Z9", None, value.saved)
                else:
                    sheet.write(r, c, value)
            if name in hidden:
                sheet.hide()
            else:
                sheet.activate()
    return file.getvalue()


def xls(sheets, *, merges=(), date_1904=False):
    book, file = xlwt.Workbook(), io.BytesIO()
    book.dates_1904 = date_1904
    for name, grid in _sheets(sheets):
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for top, left, bottom, right in merges:
            sheet.merge(top, bottom, left, right)
        for r, c, value in _cells(grid):
            if isinstance(value, Formatted):
                sheet.write(r, c, value.number, xlwt.easyxf(num_format_str=value.format))
            elif value is ERROR:
                sheet.row(r).set_cell_error(c, "#DIV/0!")
            else:
                style = "DD.MM.YYYY hh:mm" if isinstance(value, date) else "General"
                sheet.write(r, c, value, xlwt.easyxf(num_format_str=style))
    book.save(file)
    return file.getvalue()


def ods(sheets, *, merges=()):
    spans = {
        (
            top,
            left,
        ): f' t:number-rows-spanned="{bottom - top + 1}" t:number-columns-spanned="{right - left + 1}"'
        for top, left, bottom, right in merges
    }
    tables = []
    for name, grid in _sheets(sheets):
        lines = [
            "".join(_ods_cell(value, spans.get((r, c), "")) for c, value in enumerate(row))
            for r, row in enumerate(grid)
        ]
        # LibreOffice pads every row and sheet to its full size in this way.
        padding = '<t:table-cell t:number-columns-repeated="16000"/>'
        body = "".join(f"<t:table-row>{line}{padding}</t:table-row>" for line in lines)
        rest = f'<t:table-row t:number-rows-repeated="1048000">{padding}</t:table-row>'
        tables.append(f'<t:table t:name="{name}">{body}{rest}</t:table>')
    return ods_of("".join(tables))


def ods_of(tables):
    names = {"o": "office", "t": "table", "x": "text"}
    spaces = "".join(f' xmlns:{a}="urn:oasis:names:tc:opendocument:xmlns:{b}:1.0"' for a, b in names.items())
    spaces += ' xmlns:c="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    body = f"<o:body><o:spreadsheet>{tables}</o:spreadsheet></o:body>"
    content = f"<o:document-content{spaces}>{body}</o:document-content>"
    return archive({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def _ods_cell(value, span):
    shown = value
    if value is None:
        return "<t:table-cell/>"
    if value is ERROR:
        kind, shown = '"string" c:value-type="error"', "#DIV/0!"
    elif isinstance(value, Formatted) and "%" in value.format:
        kind, shown = f'"percentage" o:value="{value.number}"', f"{value.number:.0%}"
    elif isinstance(value, Formatted):
        kind, shown = f'"float" o:value="{value.number}"', str(value.number).zfill(len(value.format))
    elif isinstance(value, date):
        kind = f'"date" o:date-value="{value.isoformat()}"'
    else:
        kind = '"string"' if isinstance(value, str) else f'"float" o:value="{value}"'
    return f"<t:table-cell o:value-type={kind}{span}><x:p>{escape(str(shown))}</x:p></t:table-cell>"


def _spans(merges, r, c):
    """How many more rows and columns a cell takes, or `None` if another cell covers it."""
    for top, left, bottom, right in merges:
        if top <= r <= bottom and left <= c <= right:
            return (bottom - top, right - left) if (r, c) == (top, left) else None
    return 0, 0


def excel_xml(sheets, *, merges=()):
    def cell(r, c, value):
        if value is None or (spans := _spans(merges, r, c)) is None:
            return ""
        style, kind = "Default", "String" if isinstance(value, str) else "Number"
        if value is ERROR:
            kind, value = "Error", "#DIV/0!"
        elif isinstance(value, Formatted):
            style, value = value.format, value.number
        elif isinstance(value, date):
            kind, value = "DateTime", value.isoformat()
        place = f'ss:Index="{c + 1}" ss:MergeDown="{spans[0]}" ss:MergeAcross="{spans[1]}"'
        return f'<Cell {place} ss:StyleID="{style}"><Data ss:Type="{kind}">{escape(str(value))}</Data></Cell>'

    space = "urn:schemas-microsoft-com:office:spreadsheet"
    parts = [f'<?xml version="1.0"?>\n<Workbook xmlns="{space}" xmlns:ss="{space}"><Styles>']
    parts += [f'<Style ss:ID="{it}"><NumberFormat ss:Format="{it}"/></Style>' for it in ("0%", "000")]
    parts.append("</Styles>")
    for name, grid in _sheets(sheets):
        lines = ("".join(cell(r, c, value) for c, value in enumerate(row)) for r, row in enumerate(grid))
        body = "".join(f"<Row>{line}</Row>" for line in lines)
        parts.append(f'<Worksheet ss:Name="{name}"><Table>{body}</Table></Worksheet>')
    return "".join([*parts, "</Workbook>"]).encode()


def web_page(grid, *, merges=()):
    def cell(r, c, value):
        if (spans := _spans(merges, r, c)) is None:
            return ""
        return f"<td rowspan={spans[0] + 1} colspan={spans[1] + 1}>{escape(str(value or ''))}</td>"

    lines = ("".join(cell(r, c, value) for c, value in enumerate(row)) for r, row in enumerate(grid))
    body = "".join(f"<tr>{line}</tr>\n" for line in lines)
    return f"<html><meta charset=windows-1251><table>{body}</table></html>".encode("cp1251")


def archive(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in members.items():
            zipped.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def edited(workbook, member, old, new):
    with zipfile.ZipFile(io.BytesIO(workbook)) as zipped:
        members = {name: zipped.read(name) for name in zipped.namelist()}
    assert old in members[member]
    return archive(members | {member: members[member].replace(old, new)})


WORKBOOKS = (xlsx, xls, ods, excel_xml)
