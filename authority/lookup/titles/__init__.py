"""Reading title records."""
