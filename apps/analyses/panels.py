"""What the analyses add to the pages of records."""

from apps.analyses.kinds.canals.panel import reach_panel
from apps.analyses.kinds.structures.panel import structure_panel
from apps.core.resources import panel
from apps.register.models import Element

panel(Element)(reach_panel)
panel(Element)(structure_panel)
