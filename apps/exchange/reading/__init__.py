"""The one reader of tables. It needs no database.

Each step can be read and tested alone: `container` (with `xlsx`, `xls`, `ods`, `markup` and `delimited`),
`encoding`, then `header`, `parts` and `body` for the table within a sheet, then `values` and `records`.
`reader` joins them.
"""

from apps.exchange.reading.options import Options
from apps.exchange.reading.reader import read_table
from apps.exchange.reading.reading import Reading

__all__ = ["Options", "Reading", "read_table"]
