from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import SimpleRouter

from apps.analyses.api import RunViewSet
from apps.core.api.views import no_such_route, viewset_for
from apps.core.resources import all_resources
from apps.dashboard.dispatch.api import DuePumpViewSet, ResponseTimesViewSet
from apps.exchange.api import ImportViewSet, export_routes
from apps.operations.jobs.api import JobViewSet
from apps.operations.photos.api import PhotoViewSet
from apps.people.api import DistrictViewSet, MemberViewSet
from apps.plans.api import PlanLineViewSet, PlanViewSet

app_name = "api"

router = SimpleRouter()
router.register("districts", DistrictViewSet, basename="districts")
router.register("members", MemberViewSet, basename="members")
router.register("runs", RunViewSet, basename="runs")
router.register("imports", ImportViewSet, basename="imports")
router.register("plans", PlanViewSet, basename="plans")
router.register("plan-lines", PlanLineViewSet, basename="plan-lines")
router.register("work-orders", JobViewSet, basename="jobs")
router.register("photos", PhotoViewSet, basename="photos")
router.register("pumps-due", DuePumpViewSet, basename="pumps-due")
router.register("response-times", ResponseTimesViewSet, basename="response-times")
for resource in all_resources():
    router.register(resource.name, viewset_for(resource), basename=resource.name)

urlpatterns = [
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema"), name="docs"),
    *export_routes,
    *router.urls,
    path("<path:address>/", no_such_route, name="unknown"),
]
