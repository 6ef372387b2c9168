"""Login, sessions, the first start and the health check."""
