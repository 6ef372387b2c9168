"""Released definitions that the project no longer uses. former_names.tsv leads programs here."""

POLICY = "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'"
