"""The stages put together: MERGE undoes SPLIT. Start with `rows`."""
