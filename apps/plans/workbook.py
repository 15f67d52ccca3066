"""A plan as a workbook that prints like its document: a title block, the lines, totals and signatures."""

from datetime import date
from decimal import Decimal
from typing import IO
from urllib.parse import urljoin

from django.http import FileResponse
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_range

from apps.core import display, workbooks
from apps.plans.document import Document, Group
from apps.plans.models import PlanLine

_A4 = 9
_WIDTHS = (5, 22, 38, 52, 9, 12, 16, 14, 16)
_RUN, _COST, _SPENT = 4, 6, 8
_CELL = {"border": 1, "valign": "top", "text_wrap": True}
_STYLES = {
    "plain": {"valign": "top", "text_wrap": True},
    "title": {"bold": True, "font_size": 14},
    "heading": {**_CELL, "bold": True, "bg_color": "#e6f2f9"},
    "cell": _CELL,
    "link": {**_CELL, "font_color": "#0b6a9e", "underline": 1},
    "date": {**_CELL, "num_format": 14},  # the short date of the reader's own locale
    "money": {**_CELL, "num_format": "#,##0.00"},
    "total": {**_CELL, "bold": True, "num_format": "#,##0.00"},
    "to sign": {"bottom": 1},
}


def download(document: Document, site_url: str) -> FileResponse:
    """In the language that is active. `site_url` begins the links to the runs."""

    def write(file: IO[bytes]) -> None:
        with workbooks.workbook(file) as book:
            _Sheet(book, document, site_url).fill()

    plan = document.plan
    return workbooks.download(f"works-plan-{plan.year}-{plan.revision}-{get_language()}", write)


class _Sheet:
    def __init__(self, book: workbooks.Book, document: Document, site_url: str) -> None:
        self.book, self.document, self.site_url = book, document, site_url
        self.sheet = book.add_sheet(str(document.plan.year))
        self.styles = {name: book.workbook.add_format(style) for name, style in _STYLES.items()}
        self.row = 0

    def fill(self) -> None:
        self._page()
        self._title_block()
        self._table()
        self.row += 1
        for group in self.document.parts:
            self._total(group.name, group.planned, style="money")
        self.row += 1
        for text in [*self.document.cautions, *self.document.credits]:
            self._across(text)
        for role, name in self.document.signatures:
            self.row += 1
            self._put(1, role, "plain")
            self._put(2, None, "to sign")
            self._put(3, name, "plain")
            self.row += 1

    def _page(self) -> None:
        self.sheet.set_paper(_A4)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_footer("&R&P / &N")
        self.sheet.hide_gridlines(2)
        for column, width in enumerate(_WIDTHS):
            self.sheet.set_column(column, column, width)

    def _title_block(self) -> None:
        plan = self.document.plan
        self._across(str(plan.district))
        self._across(str(plan), "title")
        self._across(f"{plan.get_status_display()} · {display.plain(plan.approved or plan.gathered)}")
        if plan.note:
            self._across(self.document.note)
        self.row += 1

    def _table(self) -> None:
        document, unit = self.document, self.document.unit
        headings = ["№", _("Work"), _("Object"), _("Grounds"), _("Result"), _("Due"), _("Cost") + unit]
        for column, heading in enumerate([*headings, _("Status"), _("Actual cost") + unit]):
            self._put(column, heading, "heading")
        self.sheet.repeat_rows(self.row)
        self.row += 1
        top = self.row
        for group in document.systems:
            if group.kept:
                self._system(group)
        self._total(_("Total"), document.whole.planned, document.whole.spent, since=top)
        self._total(_("Budget"), document.plan.budget)
        self._total(*document.balance)

    def _system(self, group: Group) -> None:
        self._across(group.name, "heading")
        top = self.row
        for line in group.kept:
            self._line(line)
        self._total(_("Total for the system"), group.planned, group.spent, since=top)

    def _line(self, line: PlanLine) -> None:
        order = line.work_order
        for column, value in enumerate([line.number, line.title, line.subject, line.reason, None]):
            self._put(column, value, "cell")
        if line.run_id:
            url = urljoin(self.site_url, reverse("runs-detail", args=[line.run_id]))
            self.sheet.write_url(self.row, _RUN, url, self.styles["link"], f"№ {line.run_id}")
        self._put(5, line.due, "date")
        self._put(_COST, line.cost, "money")
        self._put(7, str(order.get_status_display()) if order else None, "cell")
        self._put(_SPENT, line.spent, "money")
        self.row += 1

    def _total(
        self,
        label: str,
        cost: Decimal,
        spent: Decimal | None = None,
        since: int | None = None,
        style: str = "total",
    ) -> None:
        """With `since`, the sums are formulas over the rows from that one, so that they follow an edit."""
        self._merge(_COST - 1, label, style)
        for column, amount in {_COST: cost, 7: None, _SPENT: spent}.items():
            if amount is not None and since is not None and since < self.row:
                cells = xl_range(since, column, self.row - 1, column)
                # SUBTOTAL passes over the totals of the systems within its range.
                self.sheet.write_formula(
                    self.row, column, f"=SUBTOTAL(9,{cells})", self.styles[style], amount
                )
            else:
                self._put(column, amount, style)
        self.row += 1

    def _across(self, text: str, style: str = "plain") -> None:
        self._merge(len(_WIDTHS) - 1, text, style)
        # Excel does not fit the height of merged cells to their text.
        lines = sum(1 + len(part) // sum(_WIDTHS) for part in text.splitlines())
        if lines > 1:
            self.sheet.set_row(self.row, 15 * lines)
        self.row += 1

    def _merge(self, last_column: int, text: str, style: str) -> None:
        self.sheet.merge_range(self.row, 0, self.row, last_column, "", self.styles[style])
        self._put(0, text, style)

    def _put(self, column: int, value: str | int | Decimal | date | None, style: str) -> None:
        if isinstance(value, str) and value:
            self.book.write_text(self.sheet, self.row, column, value, self.styles[style])
        else:
            self.sheet.write(self.row, column, value, self.styles[style])
