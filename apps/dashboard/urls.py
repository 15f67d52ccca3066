from django.urls import path

from apps.dashboard.views import overview

urlpatterns = [path("", overview, name="overview")]
