from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("apps.dashboard.urls")),
    path("", include("apps.accounts.urls")),
    path("", include("apps.people.urls")),
    path("", include("apps.analyses.urls")),
    path("", include("apps.plans.urls")),
    path("", include("apps.exchange.urls")),
    path("", include("apps.operations.jobs.urls")),
    path("", include("apps.operations.rounds.urls")),
    path("", include("apps.operations.photos.urls")),
    path("", include("apps.core.urls")),
    path("api/v1/", include("meliorweb.api_urls")),
    path("admin/", admin.site.urls),
]
