"""Dobrynin's prices a hectare and his silting rate. The depth and the scatter are made up."""

COSTS = {"capital": 7.5, "current": 4.0, "preventive": 0.8, "brush": 0.85}
LIMITS = {"floor": 0.8, "pass_depth_m": 0.2, "slope_life_years": 15, "brush_every_years": 6}
SILTING = {"rate_m_per_year": 0.0567, "cv": 0.6}
CANAL = {"depth_m": 1.2, "silting": SILTING, **LIMITS}
