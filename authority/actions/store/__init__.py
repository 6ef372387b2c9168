"""Writes records and what is derived from them. Other actions call this as sole writer."""
