"""The first theorem of docs/proof.md: MERGE undoes SPLIT.

- `after_merge_3`: MERGE 2 takes the pair of Lemma 13 to the result of SPLIT 1, except that each
  waiting entry may have slid on (Lemma 15).
- `rows`: MERGE undoes the step of SPLIT for one row, by Lemmas 13 to 16 and 2, and so undoes SPLIT.
"""
