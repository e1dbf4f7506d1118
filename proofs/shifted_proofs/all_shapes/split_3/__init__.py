"""SPLIT 3 ends and sorts, so SPLIT gives a standard tableau. Lemma numbers are docs/proof.md's.

- `cases`: each of the three cases keeps the state of `basics.sets_of_split_3`.
- `steps`: what a step of the reference does. No other proof reads the source of that step.
- `sorts`: Lemma 5 (SPLIT 3 sorts), then the three stages together, and then all rows.

That a step can be undone is proved in the folder `split_3_as_moves`.
"""
