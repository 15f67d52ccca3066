from django.urls import path

from apps.operations.rounds import labels, overdue, page, receiving

urlpatterns = [
    path("round/", page.round_page, name="round"),
    path("round/entries/", receiving.entries, name="round-entries"),
    path("round/worker.js", page.worker_script, name="round-worker"),
    path("labels/", labels.labels, name="labels"),
    path("overdue-inspections/", overdue.overdue_inspections, name="overdue-inspections"),
]
