from django.urls import path

from apps.plans import views

urlpatterns = [
    path("plans/", views.plan_list, name="plans-list"),
    path("plans/new/", views.plan_new, name="plans-new"),
    path("plans/<int:pk>/", views.plan_detail, name="plans-detail"),
    path("plans/<int:pk>/edit/", views.plan_edit, name="plans-edit"),
    path("plans/<int:pk>/delete/", views.plan_delete, name="plans-delete"),
    path("plans/<int:pk>/gather/", views.plan_gather, name="plans-gather"),
    path("plans/<int:pk>/approve/", views.plan_approve, name="plans-approve"),
    path("plans/<int:pk>/work-orders/", views.plan_orders, name="plans-orders"),
    path("plans/<int:pk>/print/", views.plan_print, name="plans-print"),
    path("plans/<int:pk>/workbook/", views.plan_workbook, name="plans-workbook"),
    path("plans/<int:pk>/lines/<int:line_pk>/", views.line_edit, name="plans-line"),
]
