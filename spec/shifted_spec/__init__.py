"""What the paper defines and claims. Cells are 1-based (row, column) pairs, as there."""
