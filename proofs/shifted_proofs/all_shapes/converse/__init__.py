"""The converse: there are no more split rows than unsplit rows, so SPLIT reaches every pair.

docs/proof-converse.md gives the argument in words. The modules, in the order in which to read them:

- `slots` and `maps` hold an injection and its left inverse, as plain Python.
- `state` holds the invariant.
- `sliding_back` says what a reverse slide does to the backward paths order.
- `halting` and `settling` show that the two kinds of step keep the invariant.
- `steps`, `conversions` and `loops` tie these lemmas to the code of `slots` and `maps`.
"""
