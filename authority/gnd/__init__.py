"""The GND itself, in plain Python."""
