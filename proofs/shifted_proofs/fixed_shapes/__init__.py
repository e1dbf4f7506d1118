"""What CrossHair confirms over all paths, on given shapes with symbolic entries.

Start with `obligations`, the table of claims and scopes. It cuts each obligation into `pieces`, and
`exploring` runs CrossHair on one piece. See docs/proofs.md.
"""
