"""OpenDocument spreadsheets, read here because calamine hides their percentages, errors and merged cells."""

import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from xml.etree.ElementTree import Element, iterparse

from apps.exchange.reading import limits
from apps.exchange.reading.sheets import Broken, Cell, Merge, Percentage, Sheet, Tab

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_MOST_SPACES = 1000
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")


def tabs(archive: zipfile.ZipFile) -> list[Tab]:
    found: list[Tab] = []
    hidden_styles: set[str | None] = set()
    sheet, number = Sheet(), 1
    for _event, node in iterparse(archive.open("content.xml")):
        if node.tag == f"{_TABLE}table-row":
            number += _add_rows(sheet, number, node)
            node.clear()
        elif node.tag == f"{_TABLE}table":
            sheet.name = node.get(f"{_TABLE}name", "")
            found.append(Tab.of(sheet, hidden=node.get(f"{_TABLE}style-name", "") in hidden_styles))
            sheet, number = Sheet(epoch=sheet.epoch), 1
            node.clear()
        elif node.tag == f"{_TABLE}null-date":
            sheet.epoch = date.fromisoformat(node.get(f"{_TABLE}date-value", "1899-12-30"))
        elif node.tag == f"{_STYLE}style" and node.find(f"*[@{_TABLE}display='false']") is not None:
            hidden_styles.add(node.get(f"{_STYLE}name"))
    return found


def _count(node: Element, what: str) -> int:
    return int(node.get(f"{_TABLE}number-{what}", 1))


def _add_rows(sheet: Sheet, number: int, node: Element) -> int:
    """Add a row as often as it is repeated, and return how often that is."""
    row: list[Cell] = []
    column = 0
    for cell in node:
        value, times = _cell(cell), _count(cell, "columns-repeated")
        if value != "":
            limits.check_extent(0, column + times)
            row += [""] * (column - len(row)) + [value] * times
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if down * across > 1:
                sheet.merges.append(Merge(number, column, number + down - 1, column + across - 1))
        column += times
    times = _count(node, "rows-repeated")
    if row:
        limits.check_extent(len(sheet.rows) + times, len(row))
        for repeat in range(times):
            sheet.add(number + repeat, row)
    return times


def _cell(node: Element) -> Cell:
    kind = node.get(f"{_OFFICE}value-type")
    shown = "\n".join("".join(_pieces(line)) for line in node.iterfind(f"{_TEXT}p"))
    if node.get(f"{_CALC}value-type") == "error":
        return Broken(shown)
    if kind == "percentage":
        return Percentage(float(node.attrib[f"{_OFFICE}value"]))
    if kind in ("float", "currency"):
        number = float(node.attrib[f"{_OFFICE}value"])
        return shown if re.fullmatch("0[0-9]+", shown) and int(shown) == number else number
    if kind == "date":
        return datetime.fromisoformat(node.attrib[f"{_OFFICE}date-value"])
    if kind == "time" and (parts := _DURATION.fullmatch(node.attrib[f"{_OFFICE}time-value"])):
        return timedelta(hours=int(parts[1]), minutes=int(parts[2]), seconds=float(parts[3]))
    if kind == "boolean":
        return node.attrib[f"{_OFFICE}boolean-value"].upper()
    if kind is None and f"{_TABLE}formula" in node.attrib and node.find(f"{_TEXT}p") is None:
        return Broken("=…")
    return shown or node.get(f"{_OFFICE}string-value", "")


def _pieces(node: Element) -> Iterator[str]:
    if node.tag == f"{_TEXT}s":
        yield " " * min(int(node.get(f"{_TEXT}c", 1)), _MOST_SPACES)
    yield {f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}.get(node.tag, node.text or "")
    for child in node:
        yield from _pieces(child)
        yield child.tail or ""
