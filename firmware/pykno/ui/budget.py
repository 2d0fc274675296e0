"""Budgets as the screen lists them."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    from pykno.methods.calculation import Outcome

    # By a result's name: its label, and each input's label and share of the variance.
    # A share is in whole percent, and 0 if it is less than one.
    Budgets: TypeAlias = dict[str, tuple[str, list[tuple[str, int]]]]


def budgets_of(outcome: "Outcome") -> "Budgets":
    """The largest share comes first."""
    found = {}
    for result in outcome.results:
        halves = zip(result.estimate.ranking, result.estimate.half_percents)
        shares = [(outcome.labels[name], (n + 1) // 2 if n > 1 else 0) for name, n in halves]
        found[result.output.name] = (result.output.label, shares)
    return found
