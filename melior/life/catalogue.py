"""Published lives of borehole pumps, for a district that has no records of its own yet.

Source: Kh. I. Yakubov, V. G. Nasonov and V. T. Nasyrov, recommendations on servicing the equipment of
vertical drainage systems (SANIIRI, Tashkent, 1985). The names are as far as the scan can be read.
"""

from typing import NamedTuple


class CatalogueEntry(NamedTuple):
    pump_type: str
    salinity_g_l: tuple[float, float]
    sand_g_l: tuple[float, float]
    shape: float
    scale_h: float


CATALOGUE = (
    CatalogueEntry("ЭЦВ 10-160-35", (2, 4), (0, 0.01), 1.1, 5900),
    CatalogueEntry("ЭЦВ 10-160-35", (4, 8), (0.1, 0.3), 1.6, 2100),
    CatalogueEntry("ЭЦВ 10-210-25", (2, 4), (0, 0.01), 1.2, 4200),
    CatalogueEntry("ЭЦВ 10-210-25", (4, 6), (0.1, 0.3), 1.3, 5300),
    CatalogueEntry("ЭЦВ 12-375-30", (2, 4), (0.01, 0.1), 1.2, 4600),
    CatalogueEntry("ЭЦВ 12-375-30", (2, 4), (0.1, 0.3), 1.5, 4700),
    CatalogueEntry("2ЭЦВ 12-255-30Г", (0, 2), (0.1, 0.3), 1.1, 3600),
    CatalogueEntry("2ЭЦВ 12-255-30Г", (2, 4), (0, 0.01), 1.3, 6400),
)
