"""Runs our two engines, the reference and the kernels, so that they can be compared.

Start with `comparison`, which compares them on one input. It rests on `stepping`, which walks the
kernels through their stages. `targets` states the single steps for Hypothesis and CrossHair,
`branches` names the branches that a run takes, and `editions` runs the reference as printed or as
corrected.
"""
