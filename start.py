#!/usr/bin/env python3
"""Run meliorweb from a checkout, in an environment of its own. It needs only Python 3.11 or later.

usage: python start.py                  serve the demo
       python start.py test [ARGS...]   run all tests, or pytest with these arguments
       python start.py lint             ruff, mypy, import-linter and the check for missing migrations
       python start.py COMMAND [...]    any `meliorweb` command
"""

import contextlib
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")


def run(*command: str, folder: Path | None = ROOT) -> None:
    """Run a command, and stop with its status if it fails."""
    with subprocess.Popen(command, cwd=folder) as process:
        while process.returncode is None:
            with contextlib.suppress(KeyboardInterrupt):  # the command gets Ctrl+C too, and ends by itself
                process.wait()
    if process.returncode:
        sys.exit(process.returncode)


def install(extra: str = "") -> None:
    """Make the environment and install into it, unless that was done for these very files."""
    decisive = [ROOT / "pyproject.toml", *sorted(ROOT.glob("locale/*/*/*.po"))]
    digest = hashlib.sha256(b"".join(file.read_bytes() for file in decisive) + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'product'}"
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing into {ENVIRONMENT}. The first time, this takes a few minutes.", file=sys.stderr)
    if not shutil.which("pip", path=SCRIPTS):
        venv.create(ENVIRONMENT, with_pip=True)
    run(PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else ".")
    stamp.write_text(digest)


def install_programs() -> None:
    """Get the programs that the tests run: from apt where there is one, else say which are missing."""
    has_chromium = os.environ.get("CHROMIUM") or any(
        map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])
    )
    found = {
        "redis-server": shutil.which("redis-server"),
        "postgresql": shutil.which("initdb") or any(Path("/usr/lib/postgresql").glob("*/bin/initdb")),
        "gettext": shutil.which("xgettext"),
        "git": shutil.which("git"),
    }
    missing = [package for package, program in found.items() if not program]
    # Ubuntu's chromium is a snap, which Playwright cannot drive, so elsewhere it fetches its own.
    if (
        not has_chromium
        and Path("/etc/os-release").exists()
        and "\nID=debian" in Path("/etc/os-release").read_text()
    ):
        missing.append("chromium")
    elif not has_chromium:
        run(PYTHON, "-m", "playwright", "install", "--with-deps", "chromium")
    if not missing:
        return
    if not shutil.which("apt-get"):
        sys.exit(f"The tests need these programs on the PATH: {', '.join(missing)}.")
    as_root = [] if os.geteuid() == 0 else ["sudo"]
    run(*as_root, "apt-get", "update", "-qq")
    run(*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-y", "-qq", *missing)


def test(arguments: list[str]) -> None:
    install("test")
    install_programs()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # the tests start the product many times
    if arguments:
        run(PYTHON, "-m", "pytest", *arguments)
        return
    in_parallel = ("-n", "auto", "--maxprocesses=4", "--dist=worksteal")
    for database in ("sqlite", "postgresql"):
        run(PYTHON, "-m", "pytest", "-q", *in_parallel, f"--database={database}")


def lint() -> None:
    install("lint")
    run(PYTHON, "-m", "ruff", "check", ".")
    run(PYTHON, "-m", "ruff", "format", "--check", ".")
    run(PYTHON, "-m", "mypy")
    run(str(SCRIPTS / "lint-imports"), "--no-cache")
    run(PYTHON, "-m", "django", "makemigrations", "--check", "--dry-run", "--settings=tests.settings")


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("meliorweb needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        test(arguments[1:])
    elif arguments == ["lint"]:
        lint()
    else:
        install()
        run(PYTHON, str(ROOT / "manage.py"), *(arguments or ["serve", "--demo"]), folder=None)


if __name__ == "__main__":
    main(sys.argv[1:])
