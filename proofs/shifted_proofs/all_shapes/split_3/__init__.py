"""SPLIT 3 sorts: Lemma 5 of docs/proof.md.

- `steps`: SPLIT 3 ends, and leaves every entry least.
- `sorts`: so SPLIT gives a standard tableau and a hook tabloid.
"""
