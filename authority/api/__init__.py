"""The read API and the reconciliation service. docs/api.md describes both."""
