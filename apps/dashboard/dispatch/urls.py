from django.urls import path

from apps.dashboard.dispatch import views

urlpatterns = [
    path("pumps-due/", views.pumps_due, name="pumps-due"),
    path("pumps-due/work-orders/", views.order_due_pumps, name="pumps-due-orders"),
    path("response-times/", views.compare_times, name="response-times"),
]
