from django.urls import path

from apps.operations.photos import views

urlpatterns = [
    path("inspections/<int:pk>/photos/", views.add_photos, name="inspections-photos"),
    path("photos/<int:pk>/", views.photo_file, {"size": "image"}, name="photos-image"),
    path("photos/<int:pk>/preview/", views.photo_file, {"size": "preview"}, name="photos-preview"),
    path("photos/<int:pk>/delete/", views.delete_photo, name="photos-delete"),
]
