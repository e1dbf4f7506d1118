"""Runs our two engines, the reference and the kernels, so that they can be compared.

Start with `comparison`. `editions` runs the reference as printed or as corrected.
"""
