"""The kinds of step that a procedure is written in. They are data: `Procedure` runs them.

Steps gather text by name. A name that starts with "_" is no input but a note, which goes into
the record as evidence. One that starts with "__" is only for later steps.
A weighing that yields a "__doubt" is questioned.
"""

from pykno.maths.number import Number
from pykno.maths.quantity import Quantity
from pykno.methods.declaration import Weighing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias, TypeVar

    from pykno.maths.uncertainty import Uncertainty
    from pykno.weighing.reading import Reading

    Known: TypeAlias = dict[str, str]
    _Step = TypeVar("_Step", bound="Step")


def pairs(text: str) -> dict[str, str]:
    """Read "a=1 b=2". As text, a step's inputs take a fraction of a dict's memory."""
    return {word.partition("=")[0]: word.partition("=")[2] for word in text.split()}


class Step:
    """`prompt` tells the operator what to do."""

    kind = ""
    condition: "Callable[[Known], bool] | None" = None
    is_set_up = False
    is_watched = False

    def __init__(self, prompt: str) -> None:
        self.prompt = prompt

    def when(self: "_Step", condition: "Callable[[Known], bool]") -> "_Step":
        """Take this step only if what is known by then meets the condition."""
        self.condition = condition
        return self

    def once(self: "_Step") -> "_Step":
        """Take this step only for the first of a series. The repeats keep its answer."""
        self.is_set_up = True
        return self

    def watched(self: "_Step") -> "_Step":
        """The probe is still where it was read, so check that the temperature has held."""
        self.is_watched = True
        return self


class Instruct(Step):
    """Something to do by hand, and confirm. `supplies` holds the inputs that follow from it."""

    kind = "instruct"

    def __init__(self, prompt: str, supplies: str = "") -> None:
        super().__init__(prompt)
        self.supplies = supplies


class Choose(Step):
    """One of the `presets`, each a label and its inputs, or a stored tool of the kind `tool`.

    `supplies` turns the tool's figures into inputs, if they are not the ones that its kind gives.
    A tool that is being `calibrated` may be nominal or overdue.
    """

    kind = "choose"
    is_set_up = True

    def __init__(
        self,
        prompt: str,
        tool: str = "",
        presets: tuple[tuple[str, str], ...] = (),
        supplies: "Callable[[dict[str, Number], Known], Known] | None" = None,
        calibrated: bool = False,
    ) -> None:
        super().__init__(prompt)
        self.tool = tool
        self.presets = presets
        self.supplies = supplies
        self.calibrated = calibrated


class Zero(Step):
    """Reads the unloaded pan, which the next weighings are net of.

    The instrument itself is never told to zero, so the record can keep both readings.
    One that `closes` a weighing comes after it, to see how far the zero has drifted.
    `check` takes this reading, the zero before it and what is known, adds to what is found,
    and returns any warnings.
    """

    kind = "zero"
    check: "Callable[[Reading, Reading, Known, Known], list[str]] | None" = None

    def __init__(self, prompt: str = "Clear the pan.", closes: Weighing | None = None) -> None:
        super().__init__(prompt)
        self.closes = closes


class Weigh(Step):
    """Captures a weighing.

    One that `may_vanish` can rightly be zero or negative. A `peak` is the highest stable reading.
    `supplies` takes the net weight and its noise, if they are not simply the weighing's value.
    """

    kind = "weigh"
    is_paired = False

    def __init__(
        self,
        weighing: Weighing,
        prompt: str,
        may_vanish: bool = False,
        peak: bool = False,
        supplies: "Callable[[Number, Uncertainty, Known], Known] | None" = None,
    ) -> None:
        super().__init__(prompt)
        self.weighing = weighing
        self.may_vanish = may_vanish
        self.peak = peak
        self.supplies = supplies

    def paired(self) -> "Weigh":
        """Only its difference from another weighing on the same zero counts, so that cancels."""
        self.is_paired = True
        return self


class TakeTemperature(Step):
    """Captures the input `name`. `check` may refuse it before any work is done at it."""

    kind = "temperature"

    def __init__(
        self, prompt: str, name: str = "t", check: "Callable[[Number, Known], object] | None" = None
    ) -> None:
        super().__init__(prompt)
        self.name = name
        self.check = check


class Enter(Step):
    """A number typed on the keypad, with the standard uncertainty `u` if that is fixed.

    `supplies` turns it into inputs, if it is not one itself. `about` fills the prompt's "{}".
    """

    kind = "enter"

    def __init__(
        self,
        quantity: Quantity,
        prompt: str,
        u: str = "",
        supplies: "Callable[[Number, Known], Known] | None" = None,
        about: "Callable[[Known], str] | None" = None,
    ) -> None:
        super().__init__(prompt)
        self.quantity = quantity
        self.u = u
        self.supplies = supplies
        self.about = about


class Bath(Step):
    """A timed wait. Ending it early is allowed, and leaves a warning in the record."""

    kind = "bath"

    def __init__(self, minutes: int, prompt: str) -> None:
        super().__init__(prompt)
        self.minutes = minutes
