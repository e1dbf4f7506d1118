"""Lemma 7 of docs/proof.md: MERGE 3 ends in the last position of any course from its pair.

`moves` defines positions, moves and courses. The files here build on each other in this order:

- `forced_moves`: a position allows only one move, and an entry that has moved is next again.
- `fences_and_order`: the fences of a move pick the candidates that the backward paths order picks.
- `in_step`: what it means that the reference has come to a position of the course.
- `reverse_slides`: each RJS of MERGE 3 is a stretch of the course.
- `slide_back` and `undo_transfer`: so are these two parts of a step of MERGE 3.
- `merging`: so is a whole step, and the lemma itself.
"""
