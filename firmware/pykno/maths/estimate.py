"""A result with its budget, by first-order propagation as in the GUM (JCGM 100:2008)."""

from pykno.maths.number import ONE, Number
from pykno.maths.student import coverage_factor
from pykno.maths.uncertainty import Uncertainty, from_sums

_HALF = ONE // 2
_NEGLIGIBLE = 1_000_000  # 1e-18: what rounding leaves of a sensitivity that cancels.


class Term:
    """One line of a budget: what one input contributes to a result's standard uncertainty."""

    def __init__(self, name: str, source: Uncertainty, sensitivity: Number) -> None:
        self.name = name
        self.u = source.u
        self.dof = source.dof
        self.sensitivity = sensitivity
        contribution = abs(sensitivity * source.u)
        self.contribution = contribution if contribution.raw > _NEGLIGIBLE else Number(0)


class Estimate:
    """A value with its budget (largest term first), u, effective dof, k and expanded U."""

    def __init__(self, value: Number, sources: dict[str, Uncertainty]) -> None:
        self.value = Number(value.raw)
        self._carrier = value
        self._sources = sources
        # As `combine` has it, but with no object for each term.
        variance = doubt = 0
        for name, square in self.squares():
            variance += square
            dof = sources[name].dof
            doubt += 0 if dof is None else square * square * ONE // dof.raw
        total = from_sums(variance, doubt)
        self.u = total.u
        self.dof = None if total.dof is None else total.dof.raw // ONE
        self.k = coverage_factor(self.dof)
        self.expanded = self.k * self.u

    def squares(self) -> list[tuple[str, int]]:
        """Return each input that contributes, and the square of its contribution's `raw`."""
        found, slopes = [], self._carrier.slopes
        for name in slopes:
            size = (slopes[name] * self._sources[name].u.raw + _HALF) // ONE
            if abs(size) > _NEGLIGIBLE:
                found.append((name, size * size))
        return found

    @property
    def budget(self) -> list[Term]:
        """It is made anew each time: a Pico has no room for those of five results at once."""
        value, sources = self._carrier, self._sources
        terms = [Term(name, sources[name], value.sensitivity(name)) for name in value.slopes]
        terms.sort(key=lambda term: (-term.contribution.raw, term.name))
        return terms

    def share(self, term: Term) -> Number:
        """Return the term's part of the variance, in percent."""
        return 100 * (term.contribution / self.u).squared() if self.u > 0 else Number(0)
