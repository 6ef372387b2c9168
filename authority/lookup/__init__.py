"""Finding records: by number, by search, in the register, and along their links."""
