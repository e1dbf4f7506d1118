"""Lemmas 13 and 14 of docs/proof.md: what MERGE 3 leaves of SPLIT 3.

- `result`: the pair after SPLIT 3 and MERGE 3, and that it meets `shifted_spec.after_merge_3`.
  The vertical candidates have only gone along their rows, and waiting entries may have slid on.
- `case_shown`: Lemma 14, that this pair still shows the case that SPLIT 2 took.
- `leaves`: Lemma 13, that the reference comes to this pair. It joins the invariant of SPLIT 3 from
  `split_3_as_moves` with Lemma 7 from `merge_3_as_moves`.
"""
