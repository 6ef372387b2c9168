"""Records on their way in from files and DNB, and on their way out to the GND."""
