"""What a reader must know to follow the corrections, in the page of errata and in the note."""

NOTATION = (
    "We keep the paper's notation. T(p,q) and H(p,q) are the entries in the cell (p,q), and H_i is "
    "row i of H, whose entries we call pointers, as the paper does. A path contains its first and "
    "its last cell. Backward paths have i as the fixed row, unless a correction says otherwise."
)
OPEN_CHOICES = (
    "The text leaves a few choices open, which we make as follows. One entry can be a horizontal "
    "and a vertical candidate at once; JS treats an entry of C' as the kind of candidate as which "
    "it joined C', or which a transfer has since made it. If two entries of C' share the lowest "
    "row, SPLIT 3 takes the one that joined last. The variant of SPLIT 1 finds its exceptional and "
    "touched entries by running SPLIT 1 and SPLIT 2 of Section 3, POST-SPLIT 2 as printed, and "
    "SPLIT 3. The variant of SPLIT 2 ends with POST-SPLIT 2 in both of its cases. If no i'' meets "
    "the conditions of POST-SPLIT 2, then i'' = i' and the whole bracket of that case is omitted: "
    'in Case 2, the move after "Furthermore" is not made either.'
)
TOGETHER = (
    "Each correction to Section 6 assumes all the others, with C' and C as in the correction "
    '"C is not always below C\'". Its example takes only the passage in question as printed, and '
    "so shows that this correction is needed as well as the others."
)
CONVENTIONS = "\n\n".join([NOTATION, OPEN_CHOICES, TOGETHER])
