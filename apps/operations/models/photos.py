from typing import Any
from uuid import uuid4

from django.db import models, transaction
from django.db.models.signals import post_delete
from django.dispatch import receiver
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.core.models import DistrictOwned
from apps.operations.models.inspections import Inspection


def _place(photo: "Photo", sent_name: str) -> str:
    return f"photos/{photo.district_id}/{uuid4().hex}.jpg"


class Photo(DistrictOwned):
    """A picture taken at an inspection. Its files are reached only through views that check the district."""

    inspection = models.ForeignKey(
        Inspection, models.CASCADE, related_name="photos", verbose_name=_("inspection")
    )
    image = models.FileField(upload_to=_place, editable=False)
    preview = models.FileField(upload_to=_place, editable=False)
    digest = models.CharField(max_length=64, editable=False)
    added = models.DateTimeField(_("added on"), auto_now_add=True)
    added_by = models.ForeignKey(
        User, models.PROTECT, null=True, editable=False, related_name="+", verbose_name=_("added by")
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["inspection", "digest"], name="photo_once")]
        ordering = ["id"]
        verbose_name = _("photo")
        verbose_name_plural = _("photos")

    def __str__(self) -> str:
        return f"№ {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("photos-image", args=[self.pk])


@receiver(post_delete, sender=Photo)
def _delete_files(instance: Photo, **kwargs: Any) -> None:
    # Robust, since Windows refuses to delete a file that is being read.
    transaction.on_commit(lambda: instance.image.delete(save=False), robust=True)
    transaction.on_commit(lambda: instance.preview.delete(save=False), robust=True)
