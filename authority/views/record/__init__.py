"""The record page, and how records are shown elsewhere."""
