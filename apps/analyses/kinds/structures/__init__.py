"""The pages of erosion-control structures: four forecasts, a structure's own panel, and the ranking."""
