"""A scale's error of linearity as one curve, which all the weighings of a measurement lie on.

It is a bow and an S, each with a peak of 1 and scaled by an input. Loads that are close have
nearly the same error, so most of it leaves their difference.
"""

from pykno.maths.number import ONE, Number, parse

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.methods.inputs import Given

_S_PEAK = 10392  # 6√3, in thousandths.
_LEAST, _MOST = -ONE // 20, ONE + ONE // 20


def off_line(x: "Given", grams: Number) -> Number:
    """Return the curve's rise from the zero to a weighing of `grams`.

    At a fraction f of the range, the bow is 4f(1 - f), and the S is 6√3 f(1 - f)(1 - 2f).
    """
    # In plain integers, since none of this has slopes: a Number for each step would be slow.
    whole, preload = (parse(x.text(name) or "").raw for name in ("weighing_range", "preload"))
    # Beyond its range the curve is not known, and a weighing has a limit of its own.
    high, low = (max(_LEAST, min(ONE * g // whole, _MOST)) for g in (preload + grams.raw, preload))
    rise, both = high - low, high + low
    bow = 4 * rise * (ONE - both) // ONE
    shape = ONE - 3 * both + 2 * (high * both + low * low) // ONE
    s_bend = _S_PEAK * rise * shape // (1000 * ONE)
    return x.read("bow") * Number(bow) + x.read("s_bend") * Number(s_bend)
