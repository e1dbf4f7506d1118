"""Lemma 6 of docs/proof.md: on any split row MERGE 3 ends, with a result that MERGE 2 accepts.

- `state`: the invariant of the loop. No reverse slide runs into a halted candidate.
- `taking_back`: the two parts of a step, `undo_transfer` and `slide_back`, end and keep it.
- `finishing`: each vertical candidate of the result is greater than the next, and about to drop.
- `ends`: each step brings the end nearer, and the lemma itself.

What MERGE 3 makes of the result of SPLIT 3 is not proved here, but in `stage_3_undone`.
"""
