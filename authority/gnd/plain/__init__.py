"""The record in plain words, for those who do not know the tags."""
