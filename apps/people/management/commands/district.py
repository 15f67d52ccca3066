from argparse import ArgumentParser
from typing import Any

from django.db import transaction

from apps.accounts.founding import appoint_administrator, found_district
from apps.core import commands


class Command(commands.Command):
    help = "Add a district with its first administrator, and print a new user's password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("code", metavar="CODE")
        parser.add_argument("--admin", metavar="USER", required=True, help="a new user, or one who exists")
        parser.add_argument("--name", default="")
        parser.add_argument("--timezone", metavar="Z", default="", help="the machine's by default")

    def handle(self, *, code: str, admin: str, name: str, timezone: str, **options: Any) -> None:
        commands.migrate()
        with transaction.atomic():
            district = found_district(code=code, name=name, timezone=timezone)
            password = appoint_administrator(district, username=admin)
        self.stdout.write(f"District: {district.code} ({district.timezone})\nLogin:    {admin}")
        if password:
            self.stdout.write(f"Password: {password}")
