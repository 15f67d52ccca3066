from django.urls import path

from apps.operations.jobs import views

urlpatterns = [
    path("board/", views.board, name="board"),
    path("board/open-missing/", views.open_missing, name="board-open-missing"),
    path("board/fault/", views.fault, name="board-fault"),
    path("board/power-cut/", views.power_cut, name="board-power-cut"),
    path("stops/<int:pk>/end-outage/", views.end_outage, name="stops-end-outage"),
    path("work-orders/<int:pk>/assign/", views.assign, name="work-orders-assign"),
    path("work-orders/<int:pk>/close/", views.close, name="work-orders-close"),
    path("work-orders/<int:pk>/cancel/", views.cancel, name="work-orders-cancel"),
]
