"""Standard uncertainties, and how independent ones add, as in the GUM (JCGM 100:2008)."""

from pykno.maths.number import ONE, Number, isqrt, parse, scaled

_ROOT_THREE = parse("1.732050807568877293527446")
_BILLION = 1_000_000_000
# Millionths, for 1 to 20 degrees of freedom. GUM table G.2 has them to two decimals.
_TABLE = (
    13967730, 4526537, 3306822, 2869309, 2648649, 2516524, 2428805, 2366416, 2319806, 2283678,
    2254863, 2231348, 2211798, 2195288, 2181163, 2168940, 2158260, 2148849, 2140494, 2133025,
)  # fmt: skip

# Beyond the table, the expansion in 1/dof of Abramowitz and Stegun 26.7.5 at z = 2
# is good to 1e-6. Highest power first.
_SERIES = (184407552, 285937500, 306250000, 250000000)  # In units of 1e-8.


class Uncertainty:
    """A standard uncertainty with its degrees of freedom, None being infinitely many."""

    def __init__(self, u: Number, dof: Number | None = None) -> None:
        self.u = u
        self.dof = dof


def rectangular(limit: Number) -> Number:
    """Return the standard uncertainty of an error known only to lie within ±limit."""
    return limit / _ROOT_THREE


def in_quadrature(*parts: Number) -> Number:
    """Return the root sum of squares, where degrees of freedom do not matter."""
    return combine([Uncertainty(part) for part in parts]).u


def deviation(values: list[Number]) -> Number:
    """Return the experimental standard deviation of two or more values."""
    mean = sum(values, Number(0)) / len(values)
    return in_quadrature(*[value - mean for value in values]) / scaled(len(values) - 1).sqrt()


def median(values: list[Number]) -> Number:
    ordered = sorted(values, key=lambda value: value.raw)
    return (ordered[len(values) // 2] + ordered[(len(values) - 1) // 2]) / 2


def combine(parts: list[Uncertainty]) -> Uncertainty:
    """Add independent errors in quadrature, with dof by Welch-Satterthwaite, rounded down."""
    # Squares and fourth powers of small terms would vanish in fixed point, so keep them unscaled.
    variance = 0
    doubt = 0
    for part in parts:
        square = part.u.raw * part.u.raw
        variance += square
        if part.dof is not None:
            doubt += square * square * ONE // part.dof.raw
    return from_sums(variance, doubt)


def from_sums(variance: int, doubt: int) -> Uncertainty:
    """`variance` is the sum of u², and `doubt` is the sum of u⁴ / dof, both in raw units."""
    u = Number(isqrt(variance))
    if doubt == 0:
        return Uncertainty(u)
    # The added billionth keeps a dof that is whole but for rounding from dropping by one.
    billionths = variance * variance * _BILLION // doubt
    return Uncertainty(u, Number((billionths + 1) // _BILLION * ONE))


def coverage_factor(dof: int | None) -> Number:
    """Return k for `dof` degrees of freedom, None being infinitely many."""
    if dof is None:
        return scaled(2)
    if dof < 1:
        raise ValueError("degrees of freedom start at 1")
    if dof <= len(_TABLE):
        return scaled(_TABLE[dof - 1], 6)
    excess = 0
    for coefficient in _SERIES:
        excess = (excess + coefficient) // dof
    return scaled(2_000_000 + (excess + 50) // 100, 6)
