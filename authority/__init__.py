"""GND authority records: the format, the models and the pages."""
