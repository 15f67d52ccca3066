"""What the daily work adds to the pages of records."""

from apps.core.resources import panel
from apps.operations.jobs.panels import actions_panel, jobs_panel
from apps.operations.models import Stop, WorkOrder

panel(WorkOrder)(actions_panel)
panel(Stop)(jobs_panel)
