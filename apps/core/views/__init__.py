"""The pages that every record has, and those that belong to no app."""
