"""How many digits a number is written with."""

from pykno.maths.number import ONE, PLACES, Number, power_of_ten, trimmed

_TRUSTED_PLACES = PLACES - 4  # The last four gather the rounding errors of a formula.


def places_for(number: Number, digits: int) -> int:
    """Return the decimal places at which `number` shows `digits` significant digits."""
    size, length = abs(number.raw), 1
    while size >= power_of_ten(length + PLACES - 1):
        length += PLACES
    for step in (12, 6, 3, 2, 1):
        length += step * (size >= power_of_ten(length + step - 1))
    places = PLACES - length + digits
    # 0.0996 becomes 0.10, not 0.100.
    carries = length > digits and size + 5 * power_of_ten(length - digits - 1) >= power_of_ten(
        length
    )
    return min(places - 1 if carries else places, _TRUSTED_PLACES)


def decimals_of(number: Number) -> int:
    """Return the decimal places that print it exactly."""
    return len(str(number).partition(".")[2])


def significant(number: Number, digits: int) -> str:
    """Print to `digits` significant digits, without trailing zeros after the point."""
    return trimmed(number.fixed(places_for(number, digits)))


def in_full(number: Number) -> str:
    """Print for a program to read: at least 12 decimals and 13 significant digits are kept."""
    is_large = abs(number.raw) >= ONE
    return trimmed(number.fixed(12 if is_large else max(12, places_for(number, 13))))


def with_uncertainty(value: Number, expanded: Number) -> tuple[str, str]:
    """Print U to two significant digits, and the value to the same place (GUM 7.2.6)."""
    places = places_for(expanded, 2)
    return value.fixed(places), expanded.fixed(places)
