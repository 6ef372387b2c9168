"""Reading records by id or number, with their links and versions."""
