"""Raw SQL, COPY and the advisory locks. It knows no model of this application."""
