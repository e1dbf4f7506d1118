"""SPLIT gives the tableau of STAND_SPLIT, since none of its slides changes how that sort ends.

docs/proof.md gives the argument in words. The modules, with its lemmas:

- `records` describes the slides of STAND_SPLIT by local rules (Lemma 17).
- `least_cells` says where those slides move nothing (Lemmas 18 and 19).
- `harmless_slides` shows that a harmless slide keeps the end of the sort (Lemma 20).
- `in_split_1`, `in_split_2` and `in_split_3` show that SPLIT makes no other (Lemmas 21 to 23).
- `rows` puts these together.
"""
