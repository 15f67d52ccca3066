"""Which trade mends a fault, from the part named in the log or else from the type of element."""

from apps.core.text import fold
from apps.register.models import ElementType, Trade

# Stems of the words that journals use for a part, in both languages. The first that is found decides.
_STEMS = {
    Trade.CONTROL_STATIONS: ("control", "управлен", "автоматик"),
    Trade.POWER_LINES: ("power", "feeder", "transformer", "лэп", "линия", "фидер", "трансформатор", "ктп"),
    Trade.PUMPS: ("pump", "motor", "насос", "двигател", "эцв"),
}
_BY_TYPE: dict[str, Trade] = {
    ElementType.WELL: Trade.PUMPS,
    ElementType.PUMP_STATION: Trade.PUMPS,
    ElementType.CONTROL_STATION: Trade.CONTROL_STATIONS,
    ElementType.TRANSFORMER: Trade.POWER_LINES,
    ElementType.POWER_LINE: Trade.POWER_LINES,
}


def trade_for(element_type: str, part: str = "") -> Trade:
    words = fold(part)
    named = (trade for trade, stems in _STEMS.items() if any(stem in words for stem in stems))
    return next(named, _BY_TYPE.get(element_type, Trade.CANALS))
