"""How large a file may be, and the refusals past that."""

from typing import NoReturn

from django.utils.translation import gettext as _

from apps.exchange.problems import refuse_file

MAX_MB = 50
MAX_BYTES = MAX_MB * 2**20
MAX_UNPACKED_MB = 500
MAX_ROWS = 500_000
MAX_COLUMNS = 200
MAX_CELLS = 20_000_000
"""Rows times columns, since a sheet is held in memory as a rectangle."""
HEAD_ROWS = 100
"""How many filled rows are searched for the header, and so how many a sheet may have beyond `MAX_ROWS`."""


def check_size(size_bytes: int) -> None:
    if size_bytes > MAX_BYTES:
        refuse_file(_("The file is larger than the limit of %(limit)s MB. Split it.") % {"limit": MAX_MB})


def check_unpacked_size(size_bytes: int) -> None:
    if size_bytes > MAX_UNPACKED_MB * 2**20:
        refuse_file(
            _("The workbook unpacks to more than the limit of %(limit)s MB. Split it.")
            % {"limit": MAX_UNPACKED_MB}
        )


def check_extent(rows: int, columns: int) -> None:
    if rows > MAX_ROWS + HEAD_ROWS:
        refuse_rows()
    if columns > MAX_COLUMNS:
        refuse_file(_("The sheet has more than the limit of %(limit)s columns.") % {"limit": MAX_COLUMNS})
    if rows * columns > MAX_CELLS:
        refuse_file(
            _("The sheet has more than the limit of %(limit)s million cells. Split it.")
            % {"limit": MAX_CELLS // 10**6}
        )


def refuse_rows() -> NoReturn:
    refuse_file(
        _("The table has more than the limit of %(limit)s rows. Split it.") % {"limit": f"{MAX_ROWS:,}"}
    )
