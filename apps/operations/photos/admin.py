from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from apps.accounts.access import member_of
from apps.operations.models import Photo


class PhotoInline(admin.TabularInline):
    """Photos are seen and deleted here. They are added on the inspection's own page."""

    model = Photo
    fields = readonly_fields = ("picture", "added", "added_by")
    view_on_site = False

    @admin.display(description=_("photo"))
    def picture(self, photo: Photo) -> str:
        preview = reverse("photos-preview", args=[photo.pk])
        link = '<a href="{}"><img src="{}" alt="{}" height="120"></a>'
        return format_html(link, photo.get_absolute_url(), preview, _("Open the photo"))

    def get_queryset(self, request: HttpRequest) -> Any:
        return Photo.objects.of(member_of(request).district).select_related("added_by")

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return True

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return member_of(request).is_inspector

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return member_of(request).is_inspector
