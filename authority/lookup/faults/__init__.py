"""What is wrong with stored records, and the worklist that pages through it."""
