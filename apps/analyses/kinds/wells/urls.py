from django.urls import path

from apps.analyses.kinds.wells import views

urlpatterns = [path("runs/<int:pk>/adopt-zones/", views.adopt_zones, name="runs-adopt-zones")]
