"""An administrator's pages, and each member's own."""
