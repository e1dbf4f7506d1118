"""SPLIT 1 and MERGE 1 undo each other.

Start with `splitting`, which has their common invariant and one direction. `merging` has the other
direction. An ordinary shape needs no other stage, so `ordinary` has its whole bijection.
"""
