"""Photos of inspections: checking, storing and serving them."""
