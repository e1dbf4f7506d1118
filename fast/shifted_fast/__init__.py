"""The same maps as the reference, as Numba kernels on flat arrays, and the samplers.

Start with `bijection`, which runs SPLIT and MERGE row by row. The algorithms are in `kernels`.
`running` and `compiler` decide whether a kernel is compiled, and keep the compiled code on disk.
"""
