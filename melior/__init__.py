"""The mathematics of meliorweb: typed inputs, pure functions and typed results.

Nothing here knows of Django, files or a database. `melior.kinds` lists the analyses.
"""
