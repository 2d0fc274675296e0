"""Finds the one change that would make a result's U smaller by most."""

from pykno.maths.estimate import Estimate
from pykno.maths.number import Number
from pykno.maths.rounding import places_for
from pykno.methods.calculation import Outcome, Result
from pykno.methods.declaration import Method

# Each change: the inputs that it acts on, by how many times it cuts their u, and its text.
# An input that is not here has its u halved.
_BALANCE = (10, "Use a balance that is ten times finer.")
_MENISCUS = (10, "Make the meniscus ten times steadier: use a thin, clean wire. Test the hanger.")
_CHANGES = (
    (" bow s_bend ", _BALANCE),
    (
        " meniscus_with_water meniscus_topped_up ",
        (4, "Use a container whose mouth is half as wide."),
    ),
    (" t t_liquid ", (10, "Use a thermometer that is ten times better.")),
    (" expansion tool_expansion ", (10, "Work ten times closer to the reference temperature.")),
    (" volume correction ", (2, "Calibrate the tool to half of its U.")),
    (" span ", (2, "Halve the span error, by adjusting and testing the balance.")),
    (" scatter ", (2, "Make four times as many repeats.")),
)


class Advice:
    """After the `change`, which acts on these `inputs`, U would be `expanded`."""

    def __init__(self, change: str, inputs: list[str], expanded: Number) -> None:
        self.change = change
        self.inputs = inputs
        self.expanded = expanded

    def sentences(self, unit: str) -> list[str]:
        figure = self.expanded.fixed(places_for(self.expanded, 2))
        return [
            self.change,
            f"U would then be {figure} {unit.replace('cm3', 'cm³')}".rstrip() + ".",
        ]


def advice_for(outcome: Outcome) -> tuple[Result, Advice | None]:
    """Return the main result and its advice. There is none if no input has an uncertainty."""
    corrected = [result for result in outcome.results if result.output.name == "density_ref"]
    main = (corrected or outcome.results)[0]
    if not main.estimate.ranking:
        return main, None
    return main, best_change(main.estimate, outcome.labels, outcome.method)


def best_change(estimate: Estimate, labels: dict[str, str], method: Method) -> Advice:
    weighings = [weighing.name for weighing in method.weighings]
    inputs: dict[tuple[int, str], list[str]] = {}
    gains: dict[tuple[int, str], int] = {}
    for name, share in zip(estimate.ranking, estimate.half_percents):
        change = _change_for(name, weighings, labels[name])
        inputs[change] = inputs.get(change, []) + [name]
        gains[change] = gains.get(change, 0) + share * (1000 - 1000 // change[0] // change[0])
    times, text = best = max([(gain, change) for change, gain in gains.items()])[1]
    return Advice(text, inputs[best], estimate.expanded_with(inputs[best], times))


def _change_for(name: str, weighings: list[str], label: str) -> tuple[int, str]:
    word = " " + name + " "
    for names, change in _CHANGES:
        if word in names:
            return change
    if name in weighings or name.startswith("c_"):
        return _BALANCE
    if name.startswith("meniscus_"):
        return _MENISCUS
    return 2, f'Halve the uncertainty of "{label}".'
