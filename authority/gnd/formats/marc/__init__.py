"""MARC 21 as DNB writes it, and the two ways to put it in a file."""
