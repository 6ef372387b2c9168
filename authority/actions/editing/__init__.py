"""Saving what a person enters."""
