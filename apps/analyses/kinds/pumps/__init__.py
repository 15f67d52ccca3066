"""The life of pumps and their overhaul."""
