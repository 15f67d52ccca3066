"""The lines of a nomogram, ready to be drawn."""

from melior.schema import Result


class NomogramCurve(Result):
    value: float
    """Of the quantity that tells the panel's curves apart."""
    x: list[float]
    y: list[float]


class NomogramPanel(Result):
    """A family of curves. Its three quantities are named as the fields of the input and the result are."""

    x_quantity: str
    y_quantity: str
    family_quantity: str
    curves: list[NomogramCurve]
    case_value: float
    """The `value` of the curve on which the case lies."""
    case_x: float
    case_y: float
