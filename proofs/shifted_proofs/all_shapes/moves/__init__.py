"""MERGE 3 as moves of one cell, and Lemmas 8 and 9 of docs/proof.md. No routine is read here.

- `positions` defines positions and fences. It proves that fences never cross (the last claim of
  Lemma 1), and that the backward path from a diagonal cell is a fence of both kinds.
- `courses` defines the moves of MERGE 3 and their courses, and joins two courses by one move.
- `commuting` proves Lemma 8, that a vertical move of SPLIT 3 is undone, and Lemma 9, that a
  horizontal move is undone or kept.
"""
