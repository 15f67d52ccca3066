from django.contrib import admin

from apps.core.admin import RecordAdmin, RecordInline
from apps.operations import models
from apps.operations.photos.admin import PhotoInline


class MeasurementInline(RecordInline):
    model = models.Measurement
    fields = ["parameter", "value"]
    extra = 1


@admin.register(models.Inspection)
class InspectionAdmin(RecordAdmin):
    date_hierarchy = "date"
    inlines = [MeasurementInline, PhotoInline]


admin.site.register(
    [
        models.CanalPrices,
        models.CanalWork,
        models.Interval,
        models.Measurement,
        models.Stop,
        models.WorkOrder,
    ],
    RecordAdmin,
)
