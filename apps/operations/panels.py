"""What the daily work adds to the pages of records."""

from apps.core.resources import panel
from apps.operations.jobs.panels import actions_panel, jobs_panel
from apps.operations.models import Inspection, Stop, WorkOrder
from apps.operations.photos.views import fault_photos_panel, photos_panel
from apps.operations.rounds.page import inspecting_panel
from apps.register.models import Element

panel(WorkOrder)(actions_panel)
panel(Stop)(jobs_panel)
panel(WorkOrder)(fault_photos_panel)
panel(Inspection)(photos_panel)
panel(Element)(inspecting_panel)
