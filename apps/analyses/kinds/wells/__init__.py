"""Servicing a field of wells: from the records to the five kinds, their pages, and adopting a zone plan."""
