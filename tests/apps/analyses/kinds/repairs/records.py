"""A made-up system in the register, small enough to work out on paper."""

from apps.register.models import Element, Plot


def add_element(system, code, reliability=None, cost=None, **fields):
    return Element.objects.create(
        system=system, code=code, reliability=reliability, repair_cost=cost, **fields
    )


def add_plot(system, code, area_ha, *elements, **fields):
    plot = Plot.objects.create(system=system, code=code, area_ha=area_ha, **fields)
    plot.elements.set(elements)
    return plot


def pair_and_single(system, **plot_fields):
    """Now 0.575. A and B gain 0.3125 together, for 80. C gains 0.1125, for 70. Returns them by code."""
    a = add_element(system, "A", 0.5, 40, name="Upper culvert")
    b = add_element(system, "B", 0.5, 40, name="Lower culvert")
    c = add_element(system, "C", 0.7, 70, name="Side canal")
    add_plot(system, "P1", 100, a, b, **plot_fields)
    add_plot(system, "P2", 60, c, **plot_fields)
    return {"A": a, "B": b, "C": c}


def report_of(run):
    return run.analysis.report(run, run.analysis.result_of(run))


def section(run, title):
    return next(section for section in report_of(run).sections if section.title == title)
