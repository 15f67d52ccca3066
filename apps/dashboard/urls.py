from django.urls import include, path

from apps.dashboard.views import overview

urlpatterns = [path("", overview, name="overview"), path("", include("apps.dashboard.dispatch.urls"))]
