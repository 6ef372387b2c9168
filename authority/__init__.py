"""GND authority records: the format, the models and the pages."""

from . import former_names

former_names.install()
