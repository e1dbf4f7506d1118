"""MERGE 3 ends on every split row, and lets MERGE 2 begin. Start with `state`."""
