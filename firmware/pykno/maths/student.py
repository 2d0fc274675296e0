"""The coverage factor k: Student's t at 95.45 %, the probability that gives k = 2 in the limit."""

from pykno.maths.number import Number, scaled

# Millionths, for 1 to 20 degrees of freedom. GUM table G.2 has them to two decimals.
_TABLE = (
    13967730, 4526537, 3306822, 2869309, 2648649, 2516524, 2428805, 2366416, 2319806, 2283678,
    2254863, 2231348, 2211798, 2195288, 2181163, 2168940, 2158260, 2148849, 2140494, 2133025,
)  # fmt: skip

# Beyond the table, the expansion in 1/dof of Abramowitz and Stegun 26.7.5 at z = 2
# is good to 1e-6. Highest power first.
_SERIES = (184407552, 285937500, 306250000, 250000000)  # In units of 1e-8.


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
