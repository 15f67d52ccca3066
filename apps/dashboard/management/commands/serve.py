import os
import socket
from argparse import ArgumentParser
from typing import Any

import waitress
from django.conf import settings
from django.core.wsgi import get_wsgi_application

from apps.accounts.founding import FIRST_USER, appoint_administrator, found_district
from apps.accounts.models import District, User
from apps.core import commands
from apps.core.jobs.built_in import BuiltInWorker
from apps.dashboard.demo import DEMO_CODE, add_demo

_EVERYWHERE = ("0.0.0.0", "::")


class Command(commands.Command):
    help = "Migrate, then serve. The first start prints a login."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help=f"add the district `{DEMO_CODE}`, once")
        parser.add_argument(
            "--host", metavar="H", default="127.0.0.1", help="0.0.0.0 lets other computers in"
        )
        parser.add_argument("--port", metavar="N", type=int, default=8000, help="0 takes any free port")

    def handle(self, *, demo: bool, host: str, port: int, **options: Any) -> None:
        server: Any = self._listen(host, port)
        commands.migrate()
        if demo and not District.objects.filter(code=DEMO_CODE).exists():
            self._say("Preparing the demo. This is done only once.")
            add_demo()
        password = self._first_login()
        if not settings.REDIS_URL:
            BuiltInWorker().start()
        self._say(f"meliorweb is at http://{_name_of(host)}:{server.effective_port}/")
        self._say_login(password)
        self._say(f"Data folder: {settings.DATA_DIR}\nPress Ctrl+C to stop.")
        server.run()

    def _listen(self, host: str, port: int) -> Any:
        """Take the port before anything else, so that a second server stops before it touches the data."""
        if not os.environ.get("MELIORWEB_HOSTS"):
            # An office reaches its PC by any name or address, which cannot be known here.
            settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, "*" if host in _EVERYWHERE else _name_of(host)]
        try:
            listener = socket.create_server(
                (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
            )
        except (OSError, OverflowError) as error:
            commands.fail(f"Cannot listen on {host}:{port}: {error}. Choose another --host or --port.")
        return waitress.create_server(
            get_wsgi_application(),
            sockets=[listener],
            threads=8,
            clear_untrusted_proxy_headers=not settings.BEHIND_PROXY,
        )

    def _first_login(self) -> str | None:
        """Give every district without members an administrator. Returns the password of a new one."""
        if not District.objects.exists():
            found_district()
        passwords = [appoint_administrator(district) for district in District.objects.filter(members=None)]
        return next(filter(None, passwords), None)

    def _say_login(self, password: str | None) -> None:
        if password:
            self._say(f"Login:    {FIRST_USER}\nPassword: {password}   (shown only once: write it down)")
        elif User.objects.filter(username=FIRST_USER).exists():
            self._say(
                f"Login:    {FIRST_USER}   (to set a new password: meliorweb changepassword {FIRST_USER})"
            )

    def _say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()


def _name_of(host: str) -> str:
    if host in _EVERYWHERE:
        return socket.gethostname()
    return f"[{host}]" if ":" in host else host
