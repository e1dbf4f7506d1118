"""MERGE 3 undoes SPLIT 3, up to what `shifted_spec.after_merge_3` allows. See docs/proof.md.

Both stages are cut into moves of one cell. SPLIT 3 keeps, as part of its invariant, the course of
moves that MERGE 3 would make from its current position. Read the files in this order:

- `tactics`: short forms of the steps of a proof.
- `positions`: positions, and the fences that stand for backward paths.
- `courses`: the moves of MERGE 3, and courses of them.
- `commuting`: a move of SPLIT 3 adds at most one move to the course.
- `invariant`, `progress`: what holds between the moves of SPLIT 3.
- `single_moves`, `sliding`: a move keeps the invariant, and so does a whole slide.
- `advancing`, `touching`, `joining`: so does all else that happens to a member.
- `member_slides`, `steps`: these lemmas put together, for one step.
- `beginning`, `described`, `splitting`: the reference's SPLIT 3 takes such steps.
- `forced_moves`, `reverse_slides`, `slide_back`, `undo_transfer`, `merging`: the reference's
  MERGE 3 makes the moves of the course.
- `result`, `case_shown`, `leaves`: the course ends as the specification says.
"""
