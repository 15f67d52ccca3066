"""Compiles the translations into a wheel, with Babel, since a user's machine may have no gettext."""

from io import BytesIO
from pathlib import Path
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def compile_translations(root: Path) -> None:
    """A catalogue that is up to date is left untouched, since a server may be reading it."""
    for source in root.glob("locale/*/LC_MESSAGES/*.po"):
        compiled, target = BytesIO(), source.with_suffix(".mo")
        write_mo(compiled, read_po(BytesIO(source.read_bytes())))
        if not target.exists() or target.read_bytes() != compiled.getvalue():
            target.write_bytes(compiled.getvalue())


class TranslationsHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        compile_translations(Path(self.root))
