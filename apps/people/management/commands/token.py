from argparse import ArgumentParser
from typing import Any

from apps.accounts.models import District, Member, Token
from apps.core import commands


class Command(commands.Command):
    help = "Print a new API token for a member."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("user", metavar="USER")
        parser.add_argument("--name", default="", help="what the token is for")
        commands.add_district_option(parser)

    def handle(self, *, user: str, name: str, district: str | None, **options: Any) -> None:
        commands.migrate()
        theirs = District.objects.filter(members__user__username=user)
        if not theirs:
            commands.fail(f"There is no member “{user}”.")
        member = Member.objects.get(user__username=user, district=commands.choose_district(district, theirs))
        self.stdout.write(Token.issue(member, name=name[:100]))
