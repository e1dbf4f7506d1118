"""SPLIT 3 keeps a course of MERGE 3 that leads back: Lemmas 10 to 12 of docs/proof.md.

- `invariant`, `progress`: the four parts of the invariant of SPLIT 3.
- `beginning`: the invariant holds at first (Lemma 10).
- `single_moves`, `sliding`, `advancing`, `touching`, `member_slides`: a slide keeps the invariant,
  with the transfer that may follow it (Lemma 11).
- `joining`: Case 3 keeps the invariant (Lemma 12).
- `steps`: these lemmas put together, for one step.
- `described`, `splitting`: the reference's SPLIT 3 takes such steps (for Lemma 13).
"""
