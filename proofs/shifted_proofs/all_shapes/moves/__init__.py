"""SPLIT 3 and MERGE 3 cut into moves of one cell: Lemmas 8 and 9 of docs/proof.md.

- `positions`: positions, and the fences that stand for backward paths. It proves the claim on
  fences of Lemma 1.
- `courses`: the moves of MERGE 3, and courses of them.
- `commuting`: a vertical move of SPLIT 3 is undone (Lemma 8), and a horizontal one is undone or
  kept (Lemma 9).
"""
