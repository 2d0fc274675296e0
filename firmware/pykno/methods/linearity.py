"""A scale's error of linearity as one curve, which all the weighings of a measurement lie on.

It is a bow and an S, each with a peak of 1 and scaled by an input. Loads that are close have
nearly the same error, so most of it leaves their difference.
"""

from pykno.maths.number import Number, parse, scaled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.methods.inputs import Given

_S_PEAK = scaled(10392, 3)  # 6√3.
_LEAST, _MOST = scaled(-5, 2), scaled(105, 2)


def off_line(x: "Given", grams: Number) -> Number:
    """Return the curve's rise from the zero to a weighing of `grams`.

    At a fraction f of the range, the bow is 4f(1 - f), and the S is 6√3 f(1 - f)(1 - 2f).
    """
    whole = parse(x.text("weighing_range") or "")
    low = parse(x.text("preload") or "") / whole
    # Beyond its range the curve is not known, and a weighing has a limit of its own.
    high, low = (max(_LEAST, min(f, _MOST)) for f in (low + Number(grams.raw) / whole, low))
    rise, both = high - low, high + low
    bow = rise * 4 * (1 - both)
    s_bend = rise * _S_PEAK * (1 - 3 * both + 2 * (high * both + low * low))
    return x.read("bow") * bow + x.read("s_bend") * s_bend
