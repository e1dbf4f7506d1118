"""The routines as one object, with each faulty passage chosen as printed or as corrected."""

from dataclasses import dataclass

import shifted_reference as reference
from shifted_reference import lookahead, merge_3, passages, pointers, split_3
from shifted_reference.readings import SPLIT_3_AS_READ
from shifted_spec.routines import Passage, Pick, Reading
from shifted_spec.sets import (
    ChooseSets,
    Sets,
    sets_as_printed,
    sets_corrected,
    sets_with_narrow_C,
    sets_with_narrow_C_prime,
)
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid
from shifted_spec.touching import Contacts

# By whether C' is as printed, and whether C is.
SETS: dict[tuple[bool, bool], ChooseSets] = {
    (True, True): sets_as_printed,
    (True, False): sets_with_narrow_C,
    (False, True): sets_with_narrow_C_prime,
    (False, False): sets_corrected,
}
IN_VARIANT_SPLIT_2 = {
    Passage.VARIANT_STOP,
    Passage.VARIANT_CASE_TEST,
    Passage.POST_SPLIT_CHAIN,
    Passage.POST_SPLIT_ROWS,
}


@dataclass(frozen=True)
class Edition:
    """Meets the protocol `shifted_spec.routines.Routines`."""

    as_printed: frozenset[Passage] = frozenset()
    otherwise: frozenset[Reading] = frozenset()

    JT = staticmethod(reference.JT)
    RJT = staticmethod(reference.RJT)
    STAND_SPLIT = staticmethod(reference.STAND_SPLIT)
    STAND_SPLIT_AS_PRINTED = staticmethod(reference.STAND_SPLIT_AS_PRINTED)
    shifted_pointer = staticmethod(pointers.shifted_pointer)
    reshifted_pointer = staticmethod(pointers.reshifted_pointer)
    transferred_pointer = staticmethod(pointers.transferred_pointer)
    retransferred_pointer = staticmethod(pointers.retransferred_pointer)
    SHIFT = staticmethod(reference.SHIFT)
    RSHIFT = staticmethod(reference.RSHIFT)
    TRANS = staticmethod(reference.TRANS)
    RTRANS = staticmethod(reference.RTRANS)
    JS = staticmethod(reference.JS)
    RJS = staticmethod(reference.RJS)
    SPLIT_1 = staticmethod(reference.SPLIT_1)
    SPLIT_2 = staticmethod(reference.SPLIT_2)
    MERGE_3 = staticmethod(reference.MERGE_3)
    split_3_step = staticmethod(split_3.split_3_step)
    merge_3_step = staticmethod(merge_3.merge_3_step)
    MERGE_2 = staticmethod(reference.MERGE_2)
    MERGE_1 = staticmethod(reference.MERGE_1)
    MERGE_ROW = staticmethod(reference.MERGE_ROW)
    MERGE = staticmethod(reference.MERGE)
    NPS_SPLIT = staticmethod(reference.NPS_SPLIT)
    NPS_MERGE = staticmethod(reference.NPS_MERGE)
    POST_SPLIT_2 = staticmethod(reference.POST_SPLIT_2)
    PRE_MERGE_1 = staticmethod(reference.PRE_MERGE_1)

    def enough_for(self, routine: str) -> "Edition":
        """The plainest edition that has the same routine, so that runs can be shared."""
        if routine == "VARIANT_SPLIT_2":
            return Edition(self.as_printed & IN_VARIANT_SPLIT_2)
        otherwise = self.otherwise if routine in ("SPLIT_3", "SPLIT_ROW") else frozenset()
        return Edition(self.as_printed & {Passage.SETS, Passage.WIDE_C}, otherwise)

    @property
    def _choose(self) -> ChooseSets:
        return SETS[Passage.SETS in self.as_printed, Passage.WIDE_C in self.as_printed]

    def sets(self, T: Tabloid, H: HookTabloid, i: int) -> Sets:
        return self._choose(T, H, i)

    @property
    def _needs_a_reading(self) -> bool:
        return Passage.WIDE_C in self.as_printed or bool(self.otherwise)

    def SPLIT_3(self, T: Tabloid, H: HookTabloid, i: int, sets: Sets) -> Pair:
        if self._needs_a_reading:
            return SPLIT_3_AS_READ(T, H, i, sets, self.otherwise)
        return reference.SPLIT_3(T, H, i, sets)

    def SPLIT_ROW(self, T: Tabloid, H: HookTabloid, i: int) -> Pair:
        if self._needs_a_reading:
            T, H = self.SPLIT_2(*self.SPLIT_1(T, H, i), i)
            return self.SPLIT_3(T, H, i, self.sets(T, H, i))
        return reference.SPLIT_ROW(T, H, i, self._choose)

    def SPLIT(self, T: Tabloid) -> Pair:
        printed = Passage.SETS in self.as_printed
        return reference.SPLIT_AS_PRINTED(T) if printed else reference.SPLIT(T)

    def VARIANT_SPLIT_1(self, T: Tabloid, H: HookTabloid, i: int) -> Pair:
        return reference.VARIANT_SPLIT_1(T, H, i, self._choose)

    def VARIANT_SPLIT_2(self, T: Tabloid, H: HookTabloid, i: int) -> Pair:
        text = passages.CORRECTED
        if Passage.VARIANT_STOP in self.as_printed:
            text = text._replace(stops=passages.stops_as_printed)
        if Passage.VARIANT_CASE_TEST in self.as_printed:
            text = text._replace(may_be_overtaken=passages.may_be_overtaken_as_printed)
        if Passage.POST_SPLIT_CHAIN in self.as_printed:
            text = text._replace(is_touched=passages.is_touched_as_printed)
        if Passage.POST_SPLIT_ROWS in self.as_printed:
            text = text._replace(rows_to_advance=passages.rows_as_printed)
        return reference.VARIANT_SPLIT_2(T, H, i, text)

    def POST_SPLIT_1(self, T: Tabloid, H: HookTabloid, i: int, pick: Pick = max) -> Pair:
        return reference.POST_SPLIT_1(T, H, i, self._choose, pick)

    def contacts_after_split_1(self, T: Tabloid, H: HookTabloid, i: int) -> Contacts:
        return lookahead.contacts_after_split_1(T, H, i, self._choose)

    def contacts_after_split_2(self, T: Tabloid, H: HookTabloid, i: int) -> Contacts:
        return lookahead.contacts_after_split_2(T, H, i, self._choose)
