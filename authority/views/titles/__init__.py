"""The pages of title records."""
