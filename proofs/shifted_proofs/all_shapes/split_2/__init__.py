"""What SPLIT 2 leaves for SPLIT 3, and how the pair shows its case. Start with `trial`."""
