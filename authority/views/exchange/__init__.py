"""Imports, exports, deliveries and held updates."""
