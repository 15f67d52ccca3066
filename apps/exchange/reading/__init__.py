"""The one reader of tables. It needs no database.

Each step can be read and tested alone: `container` (with `xlsx`, `xls`, `ods` and `delimited`), `encoding`,
`header` and `body` for the table within a sheet, then `values`. `reader` joins them.
"""

from apps.exchange.reading.options import Options
from apps.exchange.reading.reader import Reading, read_table

__all__ = ["Options", "Reading", "read_table"]
