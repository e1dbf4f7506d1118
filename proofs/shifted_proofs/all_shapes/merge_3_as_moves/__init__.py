"""MERGE 3 follows a course: Lemma 7 of docs/proof.md.

- `forced_moves`: the fences of a move leave MERGE 3 no other choice.
- `reverse_slides`: each RJS and each RTRANS is a stretch of the course.
- `undo_transfer`, `slide_back`: so are the two parts of a step of MERGE 3.
- `merging`: MERGE 3 ends in the last position of the course.
"""
