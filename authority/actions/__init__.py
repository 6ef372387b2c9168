"""Every write. Each action is atomic, and takes `by=`: a user, or None for the command line."""
