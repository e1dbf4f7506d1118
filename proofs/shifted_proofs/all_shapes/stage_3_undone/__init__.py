"""What MERGE 3 leaves of SPLIT 3: Lemmas 13 and 14 of docs/proof.md.

- `result`: the course ends as `shifted_spec.after_merge_3` says (Lemma 13).
- `case_shown`: the case that SPLIT 2 took can still be seen (Lemma 14).
- `leaves`: both, for the routines of the reference.
"""
