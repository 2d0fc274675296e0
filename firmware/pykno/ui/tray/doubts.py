"""Questions a weight that looks like that of another sample."""

from pykno.app.context import WRONG, Context
from pykno.app.tray import NAME, Tray
from pykno.maths.number import Number, parse
from pykno.maths.uncertainty import median
from pykno.methods.mix_ups import is_out_of_proportion, is_unlike_repeat, margin_of
from pykno.methods.progress import Progress
from pykno.ui import Flow
from pykno.ui.toolkit.layout import shortened
from pykno.ui.toolkit.widgets import confirm

_NAME_FITS = 12


def may_keep(
    context: Context,
    tray: Tray,
    sample: int,
    progress: Progress,
    figures: list[str],
    warnings: list[str],
) -> Flow[bool]:
    """Return whether the weighing in `progress` counts. `figures` has the sample's earlier ones.

    If the operator keeps a weight that does not fit, a sentence is added to the `warnings`.
    """
    name = tray.plan.weighings[len(figures)].name
    net, margin = parse(progress.last_load()), margin_of(progress, name)
    doubt, is_misfit = _doubt(tray, sample, net, margin, figures)
    if not doubt:
        return True
    context.sound(WRONG)
    if is_misfit:
        warnings.append(f"The weighing {name} did not fit the earlier ones, but was kept.")
    title = f"Is this {_name(tray, sample)}?"
    return (yield from confirm(title, doubt, "Yes, keep it", "No, weigh again"))


def _doubt(
    tray: Tray, sample: int, net: Number, margin: Number, figures: list[str]
) -> tuple[str, bool]:
    """Return why the weight looks wrong, if it does, and whether that is because it is a misfit."""
    plan, slot = tray.plan, len(figures)
    is_wet, basis = plan.weighings[slot].wet, plan.basis(slot)
    if plan.repeat(slot):
        before = figures[slot - len(plan.wet)]
        is_unlike = is_unlike_repeat(net, parse(before), parse(figures[0]), margin, is_wet)
        return f"It weighs {net} g. Its last repeat had {before} g." * is_unlike, True
    if slot > len(plan.dry) and not is_wet:  # It has just come out of the basket.
        return "", False

    weights = tray.column(slot)
    if basis is not None:
        drys = tray.column(basis)
        ratios = [parse(weight) / parse(dry) for weight, dry in zip(weights, drys) if weight]
        if is_out_of_proportion(net, parse(drys[sample]), ratios, margin):
            return _misfit(tray, sample, net, drys, median(ratios), margin), True
        if net < 0 and not ratios:
            return f"It weighs {net} g. The sample seems to float.", False
    others = [other for other in range(sample) if weights[other]]
    if others and abs(net - parse(weights[others[-1]])) <= margin:
        return f"It weighs the same as {_name(tray, others[-1])}, the sample before.", False
    return "", False


def _misfit(
    tray: Tray, sample: int, net: Number, drys: list[str], ratio: Number, margin: Number
) -> str:
    misses = [(abs(net - ratio * parse(dry)).raw, other) for other, dry in enumerate(drys) if dry]
    other = min(misses)[1]
    if not is_out_of_proportion(net, parse(drys[other]), [ratio], margin):
        return f"This weight fits the dry weight of {_name(tray, other)} better."
    return (
        f"It weighs {net} g. The other samples suggest {(ratio * parse(drys[sample])).fixed(2)} g."
    )


def _name(tray: Tray, sample: int) -> str:
    return shortened(tray.read(sample)[NAME].contents(), _NAME_FITS)
