from django.apps import AppConfig
from django.db.models.signals import post_migrate

from apps.core.planner import describe_tables


class CoreConfig(AppConfig):
    name = "apps.core"

    def ready(self) -> None:
        post_migrate.connect(describe_tables, sender=self)
