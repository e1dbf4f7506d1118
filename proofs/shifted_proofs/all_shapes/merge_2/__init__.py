"""Lemmas 15 and 16 of docs/proof.md: MERGE 2 takes back SPLIT 2, and MERGE 1 what is then left.

- `cases`: each case of MERGE 2 takes the run back to the diagonal, even if a chain has turned
  vertical and the vertical candidates have advanced (for Lemma 15, which `bijection` completes).
- `undoes_split_2`: straight after SPLIT 2, MERGE 2 takes the same case and undoes it (Section 6.5).
- `extensions`: an entry that has slid on from the diagonal is still the smallest candidate when its
  turn comes, and its backward path retraces that slide (for Lemma 16).
- `sliding_on`: MERGE 1 gives the same result with and without such slides (Lemma 16).
"""
