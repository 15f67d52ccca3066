"""What all records share: their base model, pages, API and admin, and background jobs."""
