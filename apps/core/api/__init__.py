"""The API routes that every record has."""
