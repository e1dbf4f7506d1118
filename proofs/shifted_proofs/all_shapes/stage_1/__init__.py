"""SPLIT 1 and MERGE 1 undo each other. Both keep the invariant `basics.pointers.row_state`.

- `splitting`: Lemma 2 (SPLIT 1). Every unstable entry waits after SPLIT 1, and MERGE 1 undoes it.
- `merging`: the other direction. SPLIT 1 undoes MERGE 1.
- `ordinary`: the whole bijection for an ordinary shape, which needs no other stage.
"""
