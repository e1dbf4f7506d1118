"""SPLIT gives the tableau of STAND_SPLIT, since none of its slides changes how that sort ends.

docs/proof.md gives the argument in words. The modules, with its lemmas:

- `records`: three local rules describe the slides of STAND_SPLIT (Lemma 17).
- `idle_cells`: least cells are idle (Lemma 18), and stable cells are least (Lemma 19).
- `harmless_slides`: a harmless slide keeps the end of the record (Lemma 20).
- `in_split_1`, `in_split_2` and `in_split_3`: SPLIT makes only harmless slides (Lemmas 21 to 23).
- `rows`: SPLIT gives the tableau of STAND_SPLIT. This is the theorem.
"""
