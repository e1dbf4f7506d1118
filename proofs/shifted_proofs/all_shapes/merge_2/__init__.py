"""MERGE 2 takes back what SPLIT 2 did. Start with `cases`."""
