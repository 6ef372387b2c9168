"""History, merging, correction requests and the worklist."""
