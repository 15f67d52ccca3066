from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from apps.core.fields import LatitudeField, LongitudeField
from apps.core.models import Fault, Record


class Positioned(Record):
    """A record that may have a place on the map, in degrees of WGS 84."""

    latitude = LatitudeField(_("latitude"), null=True, blank=True)
    longitude = LongitudeField(_("longitude"), null=True, blank=True)

    class Meta:
        abstract = True

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if (self.latitude is None) != (self.longitude is None):
            missing = "latitude" if self.latitude is None else "longitude"
            yield missing, _("Give both the latitude and the longitude, or neither.")
