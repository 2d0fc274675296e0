"""Reads a load cell's zero again after each weighing, and puts its drift into the budget."""

from pykno.maths.uncertainty import combine
from pykno.methods.steps import Step, Weigh, Zero

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.methods.steps import Known
    from pykno.weighing.reading import Reading

_CLEARLY = 4  # Standard uncertainties.


def with_zero_checks(steps: list[Step]) -> list[Step]:
    """Follow the last weighing of each zero by a check, which the next zero can be if it is due."""
    checked: list[Step] = []
    zero = Zero()
    weighs: list[Weigh] = []
    for index, step in enumerate(steps):
        checked.append(step)
        if isinstance(step, Zero):
            zero, weighs = step, []
        if not isinstance(step, Weigh):
            continue
        weighs.append(step)
        ahead = [later for later in steps[index + 1 :] if isinstance(later, (Zero, Weigh))]
        following = ahead[0] if ahead else Zero("")
        if not isinstance(following, Zero) or following.closes is not None:
            continue
        is_due = ahead and following is steps[index + 1] and following.prompt == zero.prompt
        if not is_due or following.condition is not None or step.condition is not None:
            following = Zero("Unload it again, to check the zero.")
            following.condition = step.condition
            checked.append(following)
        _check(following, weighs)
    return checked


def _check(zero: Zero, weighs: list[Weigh]) -> None:
    """Nobody knows when the zero moved, so the last weighing has from none to all of the move.

    It is corrected by half, as the calibration's weights were. Of a pair, only that one counts.
    """

    def check(after: "Reading", before: "Reading", known: "Known", found: "Known") -> list[str]:
        from pykno.methods.captures import closed, widened

        drift, last = after.value - before.value, weighs[-1].weighing.name
        closed(last, after, before, known, found)
        for name in [step.weighing.name for step in weighs[:-1] if not step.is_paired]:
            found.update(widened(name, known[name], abs(drift), after, known))
        if abs(drift) <= after.limit + _CLEARLY * combine([after.noise, before.noise]).u:
            return []
        return [f"The zero moved by {drift.fixed(after.places)} g around {last}."]

    zero.check = check
