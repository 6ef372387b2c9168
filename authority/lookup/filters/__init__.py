"""The search with filters: by relations, dates, codes, sources and changes."""
