"""Proofs for every shape, about the source of the reference. See docs/all-shapes.md."""
