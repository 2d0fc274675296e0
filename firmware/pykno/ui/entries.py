"""What the home screen offers."""

from pykno.storage import products, work
from pykno.ui.context import Context
from pykno.ui.layout import spread
from pykno.ui.plant.labels import told_apart
from pykno.ui.plant.memory import check_trouble, recent

_ON_TOP = 3  # Each of these is then at most three presses from its verdict.


def entries(context: Context) -> list[tuple[str, str, str]]:
    """Return each one's label, what it does, and its product."""
    parked = len([place for place in work.places(context.board.root) if place != work.IN_HAND])
    labels = ["Measure", "Records", "Settings"] + [f"Parked ({parked})"] * (parked > 0)
    labels += [spread("Operator", context.operator()[:12])] * bool(context.operator())
    return _for_plant(context) + [(label, label.split()[0], "") for label in labels]


def _for_plant(context: Context) -> list[tuple[str, str, str]]:
    found: list[tuple[str, str, str]] = []
    if products.any_in(context.board.root):
        names = recent(context)[:_ON_TOP]
        found += [(label, "Spot check", name) for label, name in zip(told_apart(names), names)]
        found += [(entry, entry, "") for entry in ("Spot check", "Net contents", "Trend")]
    if work.has_lot(context.board.root):
        found = [item for item in found if item[1] != "Net contents"]
        found.insert(0, ("Carry on the lot", "Carry on the lot", ""))
    if context.settings.text("daily_check") != "off":
        trouble = check_trouble(context)
        entry = (spread("Daily check", trouble.upper()), "Daily check", "")
        found.insert(0 if trouble else len(found), entry)
    return found
