"""Every notation is a reader and a writer of Record: see reading.py and writing.py."""
