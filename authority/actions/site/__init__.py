"""Setting up and keeping an installation: users, code lists, examples and backups."""
