"""Linked data: a record is described once, and the description is written as Turtle or JSON-LD."""
