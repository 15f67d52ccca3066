from django.apps import AppConfig
from django.db.models.signals import post_migrate

from apps.core.planner import describe_tables
from apps.core.text_index import index_texts


class CoreConfig(AppConfig):
    name = "apps.core"

    def ready(self) -> None:
        post_migrate.connect(index_texts, sender=self)
        post_migrate.connect(describe_tables, sender=self)
