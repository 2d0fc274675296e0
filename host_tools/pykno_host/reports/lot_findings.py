"""What a lot test found, in the words that `pykno lot` and the lot report share.

Every count and verdict is the firmware's. This only says how they came about.
"""

from typing import Any, NamedTuple

from pykno.maths.number import Number, parse
from pykno.plant import lots
from pykno_host.archive.verdicts import LOT_WORDS
from pykno_host.reports.figures import places_apart

_PLACES = 2


class Pack(NamedTuple):
    """`place` counts from 1, in the order drawn. A pack below Q - 2T is defective too."""

    place: int
    content: Number
    is_defective: bool
    is_below_2t: bool


class LotFindings:
    """`lot` needs what `assess_lot` does, and `unit`. `spare` packs are beyond the plan's."""

    def __init__(self, lot: dict[str, Any]) -> None:
        self.nominal, self.unit, self.lot_size = parse(lot["nominal"]), lot["unit"], lot["lot_size"]
        self.is_destructive = bool(lot.get("destructive"))
        self.plan = lots.Plan(self.lot_size, self.is_destructive)
        self.outcome = lots.assess_lot(lot)
        self.shortfall = lots.tolerance(self.nominal)
        self.q_less_t = self.nominal - self.shortfall
        self.q_less_2t = self.q_less_t - self.shortfall
        packs = [self._pack(*each) for each in enumerate(lots.contents_of(lot), 1)]
        weighed = self.outcome["weighed"]
        self.packs, self.spare = packs[:weighed], packs[weighed:]

    @property
    def has_criteria(self) -> bool:
        return bool(self.plan.k)

    def verdict(self) -> str:
        return LOT_WORDS[self.outcome["verdict"]]

    def reason(self) -> str:
        verdict, needed = self.outcome["verdict"], self.outcome["needed"]
        if verdict == lots.NO_VERDICT:
            return f"The directive has no criterion for a lot of under {lots.SMALLEST_LOT} packs."
        if verdict == lots.SECOND_SAMPLE:
            return f"Weigh {needed - len(self.packs)} more packs, to make {needed} in all."
        if verdict == lots.ACCEPT:
            return "Both tests pass."
        faults = {
            "too many packs are defective": self.outcome["defective"] >= self._stages()[-1][2],
            "the mean is too low": self._is_mean_low(),
        }
        return " and ".join(fault for fault, holds in faults.items() if holds).capitalize() + "."

    def below_2t(self) -> str:
        """Return what must stand beside the verdict, or nothing."""
        count = self.outcome["below_2t"]
        subject = "1 pack is" if count == 1 else f"{count} packs are"
        limit = f"Q - 2T = {self.q_less_2t} {self.unit}"
        return f"{subject} below {limit}, and may not bear the e-mark" if count else ""

    def limits(self) -> str:
        return (
            f"Nominal quantity Q = {self.nominal} {self.unit}, "
            f"tolerable negative error T = {self.shortfall} {self.unit}. "
            f"A pack below Q - T = {self.q_less_t} {self.unit} is defective."
        )

    def sampling(self) -> str:
        start = f"Lot of {self.lot_size}"
        if not self.has_criteria:
            return f"{start}: every pack is weighed."
        first, *more = [count for count, _, _ in self.plan.stages]
        kind = "destructive" if self.is_destructive else "non-destructive"
        second = f", and {more[0] - first} more if those do not decide" if more else ""
        return f"{start}, {kind}: {first} packs{second}."

    def count_test(self) -> list[str]:
        """Return a sentence for each sample that was drawn."""
        if not self.has_criteria:
            return [f"{self.outcome['defective']} of {len(self.packs)}."]
        lines = []
        for count, most, fewest in self._stages():
            found = sum(pack.is_defective for pack in self.packs[:count])
            word = "passes" if found <= most else "fails" if found >= fewest else "undecided"
            lines.append(f"{found} of {count} (accept up to {most}, reject from {fewest}): {word}.")
        return lines

    def mean(self) -> str:
        """Return the mean, with enough decimals to tell it from its limit."""
        mean = parse(self.outcome["mean"])
        return mean.fixed(places_apart(mean, [self._mean_limit()], _PLACES))

    def mean_test(self) -> str:
        outcome, unit, mean, limit = self.outcome, self.unit, self.mean(), self._mean_limit()
        places = len(mean.partition(".")[2])
        which = "the first" if self.plan.mean_count < len(self.packs) else "all"
        text = f"{mean} {unit}, of {which} {self.plan.mean_count}"
        if "s" in outcome:
            text += f", with standard deviation s = {parse(outcome['s']).fixed(places + 1)} {unit}"
        if not self.has_criteria:
            return text + "."
        word = "fails" if self._is_mean_low() else "passes"
        return f"{text} (mean limit Q - {self.plan.k} s = {limit.fixed(places)} {unit}): {word}."

    def content(self, pack: Pack) -> str:
        limits = (self.q_less_t, self.q_less_2t)
        return pack.content.fixed(places_apart(pack.content, limits, _PLACES))

    def _pack(self, place: int, content: Number) -> Pack:
        # As a lot of one, so that the firmware's own comparisons class it.
        alone = lots.assess(self.nominal, lots.Plan(1, False), [content])
        return Pack(place, content, bool(alone["defective"]), bool(alone["below_2t"]))

    def _stages(self) -> list[tuple[int, int, int]]:
        return [stage for stage in self.plan.stages if stage[0] <= len(self.packs)]

    def _mean_limit(self) -> Number:
        return parse(self.outcome["limit"]) if self.has_criteria else self.nominal

    def _is_mean_low(self) -> bool:
        return parse(self.outcome["mean"]) < parse(self.outcome["limit"])
