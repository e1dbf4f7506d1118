"""SPLIT 3 ends and puts its rows in order, so SPLIT gives a standard tableau.

Start with `steps`, which proves that each step keeps the invariant of `basics.members`. `sorts`
puts the three stages together, and then the rows. That a step can be undone is not proved here.
"""
