"""Finds the weights that suggest that two samples of a tray were mixed up.

Each `margin` is how far two weighings of one load may differ by chance, in g.
"""

from pykno.maths.number import Number, parse
from pykno.maths.uncertainty import in_quadrature, median
from pykno.methods.progress import Progress

_CLEARLY = 6  # Standard uncertainties of one weighing, or about four of a difference.
# Fractions of the dry weight, as divisors.
_IMMERSED_AGAIN, _WIPED_AGAIN, _SAME_MATERIAL = 1000, 200, 500
_SPREADS = 5  # Median deviations. For normal scatter that is 3.4 standard deviations.


def margin_of(progress: Progress, name: str) -> Number:
    meniscus = progress.gathered().get("u_meniscus_" + name, "0")
    return _CLEARLY * in_quadrature(parse(progress.noise()[name]), parse(meniscus))


def is_unlike_repeat(net: Number, before: Number, dry: Number, margin: Number, wet: bool) -> bool:
    """A wiped sample holds a little more or less liquid each time, so it may differ by more."""
    return abs(net - before) > margin + dry / (_IMMERSED_AGAIN if wet else _WIPED_AGAIN)


def is_out_of_proportion(net: Number, dry: Number, ratios: list[Number], margin: Number) -> bool:
    """`ratios` has this weighing over the dry one, for each other sample that has both.

    Samples of one material have the same ratio, whatever their size. So a weight fits if its
    ratio is close to any other, or is within the scatter of them all.
    """
    own, close = net / dry, margin / dry + parse("1") / _SAME_MATERIAL
    if not ratios or min(abs(own - ratio) for ratio in ratios) <= close:
        return False
    usual = median(ratios)
    return abs(own - usual) > close + _SPREADS * median([abs(each - usual) for each in ratios])
