"""Lemmas 10 to 12 of docs/proof.md: from each position of SPLIT 3 there is a course of MERGE 3.

`moves` defines positions, fences and courses. The invariant of SPLIT 3 has two files:

- `invariant`: parts 1 and 2, the fence through the members of C' and what lies right of it.
- `progress`: parts 3 and 4, the course and how it ends, and the invariant as a whole.

Lemma 10, that the invariant holds at first, is in `beginning`. Lemma 11, that a slide keeps it, has
five files:

- `single_moves`: one move keeps parts 1 and 2, and meets the hypotheses of Lemma 8 or 9.
- `sliding`: so there is a course after a whole slide.
- `advancing`: there is one after the member in row z has gone along its row.
- `touching`: the transfer that turns a chain keeps the invariant.
- `member_slides`: these together give the lemma.

Lemma 12, that Case 3 keeps the invariant, is in `joining`. Three files lead to the reference:

- `steps`: a step keeps the invariant, whichever case it takes.
- `described`: a step of the reference's SPLIT 3 is such a step.
- `splitting`: so a course leads back from the result of SPLIT 3, which Lemma 13 uses.
"""
