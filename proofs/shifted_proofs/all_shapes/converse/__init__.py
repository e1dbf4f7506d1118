"""The converse: there are no more split rows than unsplit rows, so SPLIT reaches every pair.

docs/proof-converse.md gives the argument in words. The modules, with its lemmas:

- `slots` and `maps` hold the injection `back` and its left inverse `forth`, as plain Python.
- `state` holds the four statements of the invariant.
- `sliding_back`: a reverse slide leaves a border (Lemma A).
- `halting`: a candidate halts (Lemma B), and one sweep over the rows is enough (Lemma C).
- `settling`: after (s, s) is settled, the invariant holds for s - 1 (Lemma D).
- `steps`: each step can be recognised, so `forth` undoes it (Lemma E).
- `conversions`: a split row gives slots, and at the end of a row MERGE 1 may begin.
- `loops`: `forth` undoes `back`, for one row and for all rows. This is the theorem.
"""
