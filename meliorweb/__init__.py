"""The Django project: settings, routes, the Celery app and the command line."""

__version__ = "0.1.0"
