"""How reliable is one element?

Canals, culverts and drains fail in different ways, so Lukyanova measures them all by the harvest that
they let through. An inspection may give the figure in any one of three ways:

    P, judged directly
    P = 1 - yield lost / yield when sound
    P = satisfactory cases / all cases
"""

from melior.errors import refuse


def condition(
    *,
    reliability: float | None = None,
    yield_loss_percent: float | None = None,
    satisfactory_cases: int | None = None,
    all_cases: int | None = None,
) -> float | None:
    """An element's reliability from 0 to 1, or `None` if it is given in no way.

    Raises `InputError` for an impossible figure, or for two ways that disagree.
    """
    found = [_judged(reliability), _from_loss(yield_loss_percent), _counted(satisfactory_cases, all_cases)]
    given = [value for value in found if value is not None]
    # Half a percent lets a rounded 0.67 stand beside 2 cases of 3.
    if given and max(given) - min(given) > 0.005 + 1e-12:
        refuse(
            "reliability" if reliability is not None else "yield_loss_percent",
            "The condition is given in ways that disagree: {low} and {high}. Keep one of them.",
            low=round(min(given), 4),
            high=round(max(given), 4),
        )
    return given[0] if given else None


def _judged(reliability: float | None) -> float | None:
    if reliability is not None and not 0 <= reliability <= 1:
        refuse("reliability", "A reliability lies between 0 and 1.")
    return reliability


def _from_loss(percent: float | None) -> float | None:
    if percent is None:
        return None
    if not 0 <= percent <= 100:
        refuse("yield_loss_percent", "A loss of yield lies between 0 and 100%.")
    return round(1 - percent / 100, 12)


def _counted(satisfactory: int | None, total: int | None) -> float | None:
    if satisfactory is None and total is None:
        return None
    if satisfactory is None or total is None:
        missing = "satisfactory_cases" if satisfactory is None else "all_cases"
        refuse(missing, "Give both the satisfactory cases and all cases.")
    if total < 1:
        refuse("all_cases", "At least one case must have been observed.")
    if not 0 <= satisfactory <= total:
        refuse("satisfactory_cases", "Must lie between 0 and all {total} cases.", total=total)
    return satisfactory / total
