"""Finding records by name: the search and the register."""
