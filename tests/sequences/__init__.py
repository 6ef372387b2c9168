"""Random sequences of ordinary steps, and what must hold after each."""
