"""The same maps as the reference, as Numba kernels on flat arrays, and the samplers."""
