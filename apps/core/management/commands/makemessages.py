from typing import Any

from django.core.management.commands import makemessages


class Command(makemessages.Command):
    """Also collects the sentences of `melior`, which knows nothing of Django, and keeps diffs small."""

    xgettext_options = [*makemessages.Command.xgettext_options, "--keyword=say", "--keyword=refuse:2"]

    def handle(self, *args: Any, **options: Any) -> None:
        options["ignore_patterns"] = [*options["ignore_patterns"], "benchmarks", "tests"]
        self.msgmerge_options = [*self.msgmerge_options, "--no-fuzzy-matching"]
        super().handle(*args, **options | {"add_location": "file", "no_obsolete": True, "no_wrap": True})
