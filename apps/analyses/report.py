"""A result as its page and its workbook both give it: the decision first, then what it rests on."""

from collections.abc import Sequence
from dataclasses import dataclass

from apps.core.charts import Chart
from apps.core.resources import Action, Panel
from apps.core.tables import Table
from melior.messages import Message


@dataclass(frozen=True)
class Figure:
    """One headline number, already formatted."""

    label: str
    value: str
    note: str = ""


@dataclass(frozen=True, kw_only=True)
class Report:
    decision: str
    """One sentence that a chief engineer can act on."""
    scope: str = ""
    """What the result covers, where the title and the system do not say it."""
    figures: Sequence[Figure] = ()
    warnings: Sequence[Message | str] = ()
    sections: Sequence[Chart | Table | Panel] = ()
    assumptions: Sequence[str] = ()
    actions: Sequence[Action] = ()
    """What an engineer may do next."""

    @property
    def tables(self) -> list[Table]:
        found = (section.table if isinstance(section, Chart) else section for section in self.sections)
        return [table for table in found if isinstance(table, Table)]
