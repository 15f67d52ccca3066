"""Backups: every table and every photo in one file, which opens on either database and in later releases."""
