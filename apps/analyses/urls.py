from django.urls import include, path

from apps.analyses.kinds.pumps.comparison import pump_life
from apps.analyses.kinds.structures.ranking_page import ranking_page
from apps.analyses.views import results, starting

urlpatterns = [
    path("analyses/", starting.index, name="analyses-index"),
    path("analyses/<slug:kind>/", starting.start, name="analyses-form"),
    path("structures/", ranking_page, name="structures-ranking"),
    path("pump-life/", pump_life, name="pump-life"),
    path("runs/", results.run_list, name="runs-list"),
    path("runs/<int:pk>/", results.run_detail, name="runs-detail"),
    path("runs/<int:pk>/workbook.xlsx", results.run_workbook, name="runs-workbook"),
    path("runs/<int:pk>/progress/", results.run_progress, name="runs-progress"),
    path("runs/<int:pk>/cancel/", results.run_cancel, name="runs-cancel"),
    path("runs/<int:pk>/again/", results.run_again, name="runs-again"),
    path("", include("apps.analyses.kinds.wells.urls")),
]
