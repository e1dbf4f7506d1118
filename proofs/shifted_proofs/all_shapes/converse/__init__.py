"""The converse: there are no more split rows than unsplit rows, so SPLIT reaches every pair.

`maps` and `slots` hold an injection and its left inverse as plain Python. The other modules prove
that they are what they claim to be. docs/proof.md gives the argument in words.
"""
