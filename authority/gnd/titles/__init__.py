"""Title records, as far as field 5550 needs them."""
