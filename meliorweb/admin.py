"""Puts the district-bound admin site in the place of Django's own."""

from django.contrib.admin.apps import AdminConfig


class DistrictAdminConfig(AdminConfig):
    default_site = "apps.accounts.admin_site.DistrictAdminSite"
