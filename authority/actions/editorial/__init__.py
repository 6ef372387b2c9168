"""Merging, restoring and cleaning up stored records."""
