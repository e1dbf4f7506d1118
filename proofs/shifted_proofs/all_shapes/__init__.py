"""Theorems for every shape, about the source of the reference. See docs/all-shapes.md.

Start with `theorems`, which states them, and `obligations`, which groups them under their ids. The
folders hold the lemmas, stage by stage, and `last_steps` leads from those to the theorems.
`proving` hands a theorem to the checker, `concrete_runs` tries it on real inputs, and `run` sums
up.
"""
