"""PICA+ and its notations."""
