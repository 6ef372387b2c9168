"""Every write. An action takes `by=`: a user, whose rights it checks, or `SYSTEM`, which has all."""
