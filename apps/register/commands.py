"""How a command names a system."""

from argparse import ArgumentParser

from apps.core.commands import add_district_option, choose_district, fail
from apps.register.models import System


def add_system_options(parser: ArgumentParser) -> None:
    parser.add_argument("--system", metavar="CODE", required=True)
    add_district_option(parser)


def choose_system(code: str, district_code: str | None) -> System:
    district = choose_district(district_code)
    systems = System.objects.of(district).select_related("district")
    if system := systems.filter(code=code).first():
        return system
    known = ", ".join(systems.values_list("code", flat=True)) or "none yet"
    fail(f"The district {district.code} has no system “{code}”. Its systems: {known}.")
