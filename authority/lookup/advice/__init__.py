"""What other records suggest for this one: duplicates, reciprocals and links."""
