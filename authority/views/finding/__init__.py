"""The search page, and F3."""
