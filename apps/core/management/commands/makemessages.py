import re
from pathlib import Path
from typing import Any

from django.core.management.commands import makemessages


class Command(makemessages.Command):
    """Also collects the sentences of `melior`, which knows nothing of Django, and keeps diffs small."""

    xgettext_options = [*makemessages.Command.xgettext_options, "--keyword=say", "--keyword=refuse:2"]

    def handle(self, *args: Any, **options: Any) -> None:
        options["ignore_patterns"] = [*options["ignore_patterns"], "benchmarks", "tests"]
        self.msgmerge_options = [*self.msgmerge_options, "--no-fuzzy-matching"]
        super().handle(*args, **options | {"add_location": "file", "no_obsolete": True, "no_wrap": True})

    def write_po_file(self, potfile: str, locale: str) -> None:
        """Leave out the time of extraction, so that the same source gives the same file."""
        template = Path(potfile)
        undated = re.sub(r'(?m)^"POT-Creation-Date: .*\n', "", template.read_text(encoding="utf-8"))
        template.write_text(undated, encoding="utf-8", newline="\n")
        super().write_po_file(potfile, locale)
