"""The audit: each statement of the paper against every small input and many random ones."""
