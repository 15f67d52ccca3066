from django.contrib import admin

from apps.core.admin import RecordAdmin, RecordInline
from apps.operations import models


class MeasurementInline(RecordInline):
    model = models.Measurement
    fields = ["parameter", "value"]
    extra = 1


@admin.register(models.Inspection)
class InspectionAdmin(RecordAdmin):
    date_hierarchy = "date"
    inlines = [MeasurementInline]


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
