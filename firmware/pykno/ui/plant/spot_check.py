"""The spot check: sample after sample of one product, each with its verdict."""

from pykno.app.context import Context
from pykno.app.job import Job
from pykno.app.screen import BACK, OK
from pykno.plant.loading import Load
from pykno.plant.products import CUP_METHODS, given_by, is_far_density
from pykno.plant.verdict import liquid_for
from pykno.ui import Flow
from pykno.ui.measure.result import review, store_result
from pykno.ui.measure.workflow import carry_on
from pykno.ui.plant.cup import Cup, choose_cup
from pykno.ui.plant.product_choice import begin_work, choose_batch, keep_batch
from pykno.ui.plant.scanning import batch_between_cups, until_scanned
from pykno.ui.plant.trend import show_trend
from pykno.ui.records.verdict import verdict_rows
from pykno.ui.shared.preparation import is_blocked
from pykno.ui.toolkit.layout import record_corner, spread
from pykno.ui.toolkit.widgets import menu, message

_LAST, _EMPTY, _TYPE = "Last result", "Weigh the empty cup", "New temperature"


def spot_check(context: Context, name: str) -> Flow[None]:
    """Check the product with this name. With no name, the operator chooses one."""
    product = yield from begin_work(context, name)
    if product is None:
        return
    if product["method"] not in CUP_METHODS:  # These need the guided steps.
        known = dict(context.site_inputs(), **given_by(product))
        if liquid_for(product, known):
            known["has_formula"] = "yes"  # The steps then ask for no expansion.
        job = Job(product["method"], known, context.instruments.traits())
        job.instrument, job.operator = context.instruments.description, context.operator()
        job.product = {name: text for name, text in product.items() if text}
        yield from carry_on(context, job)
        return

    cup = yield from choose_cup(context, product["tool"], product["name"])
    if cup is None:
        return
    cup.known.update(given_by(product))
    if cup.recall_empty() or (yield from cup.weigh_empty()):
        yield from _SpotCheck(context, product, cup).run()


class _SpotCheck:
    """Weighs full cups with no key between them. `_last` has the result that is still showing."""

    def __init__(self, context: Context, product: dict[str, str], cup: Cup) -> None:
        self._context = context
        self._product = product
        self._cup = cup
        self._last: Job | None = None

    def run(self) -> Flow[None]:
        context, cup = self._context, self._cup
        while True:
            load = yield from self._next_load()
            if context.scanned is not None:
                batch = yield from batch_between_cups(context)
                if batch is None:  # The first menu starts that product's check.
                    return
                if batch:
                    yield from keep_batch(context, self._product, batch)
                    cup.typed = self._last = None
                continue
            if load is None:
                if cup.screen.key == BACK:
                    return
                yield from self._offer_options()
                continue

            self._last = None
            if (yield from is_blocked(context)):
                return
            if not cup.recall_empty():
                text = "The cup's empty weight is too old. Clean the cup, and weigh it again."
                yield from message("Not recorded", text)
                if not (yield from cup.weigh_empty()):
                    return
            elif (yield from cup.is_filled(load)) and (yield from self._is_plausible(load)):
                job = yield from cup.measure(self._product["method"], load, self._product)
                if job is not None:
                    job.saves, self._last = "", job
                    yield from store_result(context, job)

    def _next_load(self) -> Flow[Load | None]:
        """Show the last verdict, and wait for a cup. None means a key, or a scan."""
        last, screen, typed, held = self._last, self._cup.screen, self._cup.typed, None
        screen.status, screen.menu = self._product["batch"], "Options"
        if typed is not None:
            screen.status = spread(screen.status, typed.value.fixed(1) + " °C typed")
        if last is not None:
            held = record_corner(last.number), verdict_rows(last.record)
            screen.while_clear = "Last cup: " + last.record["verdict"]["word"]
        prompt = "Put the full cup on the pan."
        if self._context.instruments.has_probe:
            prompt = "Probe in the sample. Full cup on the pan."
        waiting = screen.next_load("sample_cup", prompt, self._cup.volume / 10, held)
        if self._context.accessories:  # A scan must not rename what is on the pan.
            waiting = until_scanned(
                self._context, waiting, lambda shown: screen.pan.is_clear and not shown.choices
            )
        load = yield from waiting
        screen.menu = screen.alert = screen.while_clear = ""
        return load

    def _is_plausible(self, load: Load) -> Flow[bool]:
        density = self._cup.rough_density(load)
        if not is_far_density(self._product, density):
            return True
        text = f"About {density.fixed(2)} g/cm³ is far from this product's limits."
        return (yield from self._cup.screen.question(text))

    def _offer_options(self) -> Flow[None]:
        """Down opens a menu. OK on a verdict goes straight to its result."""
        context, cup, last = self._context, self._cup, self._last
        options = ["Batch", _EMPTY, "Trend"] + [_LAST] * bool(last) + [_TYPE] * bool(cup.typed)
        is_direct = cup.screen.key == OK
        chosen = options.index(_LAST) if is_direct else (yield from menu("Options", options))
        option = "" if chosen is None else options[chosen]
        if option == "Batch":
            if (yield from choose_batch(context, self._product)):
                cup.typed = self._last = None
        elif option == "Trend":
            yield from show_trend(context, self._product)
        elif option == _LAST and last is not None:
            newest = context.last_record
            yield from review(context, last, may_repeat=False)
            if context.last_record > newest:  # It was voided, so its verdict must not stay up.
                self._last = None
        elif option == _TYPE:
            cup.typed = None
        elif option == _EMPTY:
            self._last, cup.screen.status = None, ""
            yield from cup.weigh_empty()
