"""SPLIT 1 and MERGE 1 undo each other, which settles ordinary shapes. Start with `splitting`."""
