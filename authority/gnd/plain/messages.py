"""Plain sentences for the messages that would read badly with only their notation replaced."""

PLAIN_TEMPLATES: dict[str, str] = {}
