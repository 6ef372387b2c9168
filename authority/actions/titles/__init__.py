"""Every write to title records."""
