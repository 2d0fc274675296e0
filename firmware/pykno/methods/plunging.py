"""The steps that the methods with a plunger share (OIML G 14, 5.2)."""

from pykno.methods.common import ask_expansion, bath, pick, pick_tension
from pykno.methods.declaration import Weighing
from pykno.methods.steps import Instruct, Step, Weigh, Zero


def fill_beaker() -> Step:
    return Instruct(
        "Clean the plunger and a beaker. Fill that with no bubbles, enough to reach the mark. "
        "Stand both in the bath."
    )


def prepare_plunger() -> tuple[Step, ...]:
    return (pick("plunger"), pick_tension(), fill_beaker()) + bath() + (ask_expansion(),)


def immerse(before: Weighing, immersed: Weighing, on_pan: str) -> tuple[Step, ...]:
    """The weighings. Only their difference counts, so they share one zero."""
    return (
        Zero("Dry the beaker and the plunger. Clear the pan."),
        Weigh(before, f"Put the {on_pan} on the pan.").paired(),
        Instruct(
            "Lower the plunger gently until its mark is just under. "
            "Raise it back to the mark, so that a full meniscus forms."
        ),
        Weigh(immersed, "Leave it immersed to the mark, clear of the beaker.").paired(),
    )
