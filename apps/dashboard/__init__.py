"""The overview and the demo."""
