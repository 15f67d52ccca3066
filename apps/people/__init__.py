"""The pages, API routes and commands by which members, tokens and a district's settings are managed."""
