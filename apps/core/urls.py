from collections.abc import Callable
from importlib.metadata import version

from django.http import HttpResponse
from django.urls import URLPattern, path
from django.utils.module_loading import autodiscover_modules

from apps.core.resources import Resource, all_resources
from apps.core.views import editing, reading, service


def _routes(resource: Resource) -> list[URLPattern]:
    pages: dict[str, tuple[str, Callable[..., HttpResponse]]] = {
        "list": ("", reading.record_list),
        "suggest": ("suggest/", reading.suggest),
        "new": ("new/", editing.record_new),
        "detail": ("<int:pk>/", reading.record_detail),
        "edit": ("<int:pk>/edit/", editing.record_edit),
        "delete": ("<int:pk>/delete/", editing.record_delete),
    }
    return [
        path(f"{resource.name}/{tail}", view, {"resource": resource}, name=f"{resource.name}-{page}")
        for page, (tail, view) in pages.items()
    ]


autodiscover_modules("panels")

urlpatterns = [
    path("healthz", service.healthz, name="healthz"),
    path(f"scripts/plotly-{version('plotly')}.js", service.plotly_script, name="plotly-script"),
    *(route for resource in all_resources() for route in _routes(resource)),
]
