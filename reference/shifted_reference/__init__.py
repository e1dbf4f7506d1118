"""What the paper does: one pure function for each routine, under the paper's name."""

from shifted_reference.jeu_de_taquin import CJT, CRJT, JT, RJT, STAND_SPLIT, STAND_SPLIT_AS_PRINTED
from shifted_reference.merge import MERGE, MERGE_1, MERGE_ROW
from shifted_reference.merge_2 import MERGE_2
from shifted_reference.merge_3 import MERGE_3
from shifted_reference.ordinary import NPS_MERGE, NPS_SPLIT, NPS_STAND_SPLIT
from shifted_reference.pointers import RSHIFT, RTRANS, SHIFT, TRANS
from shifted_reference.post_split_2 import POST_SPLIT_2
from shifted_reference.pre_merge_1 import PRE_MERGE_1
from shifted_reference.slides import JS, RJS
from shifted_reference.split import HOOK_SPLIT, SPLIT, SPLIT_1, SPLIT_AS_PRINTED, SPLIT_ROW
from shifted_reference.split_2 import SPLIT_2
from shifted_reference.split_3 import SPLIT_3
from shifted_reference.variant_split_1 import POST_SPLIT_1, VARIANT_SPLIT_1
from shifted_reference.variant_split_2 import VARIANT_SPLIT_2

__all__ = [
    "CJT",
    "CRJT",
    "HOOK_SPLIT",
    "JS",
    "JT",
    "MERGE",
    "MERGE_1",
    "MERGE_2",
    "MERGE_3",
    "MERGE_ROW",
    "NPS_MERGE",
    "NPS_SPLIT",
    "NPS_STAND_SPLIT",
    "POST_SPLIT_1",
    "POST_SPLIT_2",
    "PRE_MERGE_1",
    "RJS",
    "RJT",
    "RSHIFT",
    "RTRANS",
    "SHIFT",
    "SPLIT",
    "SPLIT_1",
    "SPLIT_2",
    "SPLIT_3",
    "SPLIT_AS_PRINTED",
    "SPLIT_ROW",
    "STAND_SPLIT",
    "STAND_SPLIT_AS_PRINTED",
    "TRANS",
    "VARIANT_SPLIT_1",
    "VARIANT_SPLIT_2",
]
