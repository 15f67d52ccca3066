"""Which sheet of a workbook holds the table."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from apps.core.typed.text import excerpt
from apps.exchange.columns import fold
from apps.exchange.problems import TableError, refuse_file
from apps.exchange.reading.container import refusing_damage
from apps.exchange.reading.header import Header, HeaderFinder
from apps.exchange.reading.sheets import Sheet, Tab
from apps.exchange.tables import TABLES

_RIVAL_SHARE = 0.6
"""A sheet with this share of the best one's columns is as likely to be meant."""


@dataclass(frozen=True)
class _Candidate:
    sheet: Sheet
    header: Header
    rank: tuple[bool, ...]


def choose_sheet(tabs: Sequence[Tab], finder: HeaderFinder, wanted: str | None) -> Sheet:
    """The sheet that the user named or numbered, or else the only one that looks like the table."""
    if wanted:
        return _load(_named(tabs, wanted))
    candidates, refusals = [], []
    for tab in tabs:
        try:
            candidates.append(_candidate(tab, finder))
        except TableError as refusal:
            refusals.append(refusal)
    candidates.sort(key=lambda it: (it.rank, len(it.header.columns), len(it.sheet.rows)), reverse=True)
    if refusals and not (candidates and candidates[0].rank[0]):
        raise refusals[0]
    if not candidates:
        return Sheet()
    best = candidates[0]
    enough = _RIVAL_SHARE * len(best.header.columns)
    rivals = [it.sheet.name for it in candidates if it.rank == best.rank and len(it.header.columns) >= enough]
    if best.rank[0] and len(rivals) > 1:
        names = ", ".join(f"“{excerpt(tab.name)}”" for tab in tabs if tab.name in rivals)
        refuse_file(_("Several sheets hold such a table: %(names)s. Choose one.") % {"names": names}, "sheet")
    return best.sheet


def _candidate(tab: Tab, finder: HeaderFinder) -> _Candidate:
    sheet, table = _load(tab), finder.table
    header = finder.find(sheet)
    is_whole = not header.missing(table) and len(sheet.rows) > header.end
    named_for = {
        other.name for other in TABLES.values() if fold(tab.name) in map(fold, (other.name, other.russian))
    }
    fits_best = is_whole and all(
        HeaderFinder(other, {}).score(sheet) <= len(header.columns) for other in TABLES.values()
    )
    rank = (is_whole, is_whole and not tab.hidden, table.name in named_for, fits_best and not named_for)
    return _Candidate(sheet, header, rank)


def _named(tabs: Sequence[Tab], wanted: str) -> Tab:
    by_name = {str(number): tab for number, tab in enumerate(tabs, 1)}
    by_name |= {tab.name.strip().casefold(): tab for tab in tabs} | {tab.name: tab for tab in tabs}
    tab = by_name.get(wanted) or by_name.get(wanted.strip().casefold())
    if tab is None:
        refuse_file(
            _("The workbook has no sheet “%(name)s”. It has: %(names)s.")
            % {"name": excerpt(wanted), "names": ", ".join(excerpt(tab.name) for tab in tabs)},
            "sheet",
        )
    return tab


def _load(tab: Tab) -> Sheet:
    with refusing_damage():
        return tab.load()
