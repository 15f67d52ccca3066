from django.contrib import admin

from apps.core.admin import RecordAdmin, RecordInline
from apps.register import models


class ScheduleInline(RecordInline):
    model = models.Schedule
    fields = ["first_day", "last_day", "yearly", "starts_at", "hours_per_day"]


class ParameterInline(RecordInline):
    model = models.WatchedParameter
    fields = ["name", "unit", "initial", "limit", "degree"]


class AssignmentInline(RecordInline):
    model = models.Assignment
    fields = ["trade", "centre"]


class CrewInline(RecordInline):
    model = models.Crew
    fields = ["code", "name", "trade", "shift_hours", "days_per_week", "annual_cost"]


admin.site.register([models.System], RecordAdmin, inlines=[ScheduleInline])
admin.site.register([models.Element], RecordAdmin, inlines=[ParameterInline, AssignmentInline])
admin.site.register([models.ServiceCentre], RecordAdmin, inlines=[CrewInline])
admin.site.register(
    [
        models.Assignment,
        models.Crew,
        models.Installation,
        models.Plot,
        models.Pump,
        models.PumpType,
        models.Schedule,
        models.WatchedParameter,
    ],
    RecordAdmin,
)
