"""What the browser posts, turned into records and back."""
