"""How the steps of one proof are listed, and the inputs of those in Sections 6.6 and 6.7."""

from dataclasses import dataclass, replace

from shifted_spec.domains import AFTER_2, SPLIT, Domain
from shifted_spec.statements.model import Check, Reach, Statement, corrected, reading, rejected

# Being domains of their own, these get the inputs of `rare_runs` in place of the usual ones.
BEFORE_SPLIT_3 = replace(AFTER_2, random_percent=90)
BEFORE_MERGE_3 = replace(SPLIT, random_percent=90)


@dataclass(frozen=True)
class PrintedProof:
    """Its steps are run with every definition corrected, so a false one is false in itself."""

    of: str
    place: str
    domain: Domain
    reach: tuple[Reach, ...] | None = None

    def step(
        self,
        number: int | str,
        says: str,
        check: Check,
        correction: Check | None = None,
        reach: tuple[Reach, ...] | None = None,
        to_the_letter: Check | None = None,
        repeats: str = "",
    ) -> Statement:
        """A step that has an id of its own gives that in place of a number.

        `to_the_letter` is a harsher reading, which is shown and decides no verdict. `repeats` names
        the root defect whose correction mends this step too.
        """
        name = number if isinstance(number, str) else f"{self.of}-proof.{number}"
        forms = [replace(reading(self.domain, check), repeats=repeats)]
        forms += [corrected(self.domain, correction)] if correction else []
        forms += [rejected(self.domain, to_the_letter, "to the letter")] if to_the_letter else []
        return Statement(name, self.place, says, forms, reach=reach or self.reach)
