"""Slides, the backward paths order and pointers: what the proofs of all stages use.

Start with `cells`, and then `slides`.
"""
