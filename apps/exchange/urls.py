from django.urls import path

from apps.core.resources import all_resources
from apps.exchange.views import exporting, importing

urlpatterns = [
    path("imports/", importing.import_list, name="imports-list"),
    path("imports/<int:pk>/", importing.import_detail, name="imports-detail"),
    path("imports/<int:pk>/progress/", importing.import_progress, name="imports-progress"),
    path("imports/<int:pk>/cancel/", importing.import_cancel, name="imports-cancel"),
    path("imports/<int:pk>/rejected.xlsx", importing.import_rejected, name="imports-rejected"),
    path("imports/blank/<slug:table>.<slug:language>.xlsx", exporting.blank, name="imports-blank"),
    *(
        path(
            f"{resource.name}/export.{extension}",
            exporting.export,
            {"resource": resource, "extension": extension},
            name=f"{resource.name}-export-{extension}",
        )
        for resource in all_resources()
        for extension in exporting.formats_of(resource)
    ),
]
