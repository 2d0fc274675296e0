"""Turns NAME=VALUE text into the numbers that a formula reads."""

from pykno.errors import Refusal
from pykno.maths.number import ONE, Number, parse, scaled
from pykno.maths.quantity import Choice, Quantity
from pykno.maths.uncertainty import Uncertainty
from pykno.methods.declaration import Method

_LARGEST_U, _MOST_DOF = 10_000_000, 1_000_000_000_000
_VANISHING = scaled(1, 12)  # Dividing by less would leave too few digits.


class UnknownInput(Refusal):
    """A name that the method does not take."""


def own_inputs(method: Method) -> list[Quantity | Choice]:
    found = list(method.inputs)
    for weighing in method.weighings:
        found += weighing.corrections()
    return found


def accepted_by(method: Method) -> list[Quantity | Choice]:
    """Return every input that the method takes, its own first."""
    from pykno.methods.shared import shared_inputs

    own = own_inputs(method)
    names = [item.name for item in own]
    return own + [item for item in shared_inputs() if item.name not in names]


def subject_of(name: str) -> str:
    """Return the input that a `u_` or `dof_` is about. Any other name is its own subject."""
    return name[2:] if name.startswith("u_") else name[4:] if name.startswith("dof_") else name


class Given:
    """Checked inputs, and a note of which were used. `x.full` is the input `full`.

    Weighings come corrected and multiplied by `span`. An input that has a `u_` carries its
    sensitivity under its own name, so one that is used twice is still counted once.
    One that `is_lenient` passes over what the method cannot take, and keeps the rest as `taken`.
    """

    def __init__(self, method: Method, given: dict[str, str], is_lenient: bool = False) -> None:
        self.sources: dict[str, Uncertainty] = {}
        self.used: set[str] = set()
        self.consulted: set[str] = set()
        self.warnings: list[str] = []
        self.taken: dict[str, str] = {}
        self.subjects: dict[str, str] = {}
        self._values: dict[str, int] = {}
        self._weights: dict[str, Number] = {}
        self._weighings = [weighing.name for weighing in method.weighings]
        self._declare(method, given, is_lenient)
        self.require(
            f"{method.id} cannot do without",
            *[item.name for item in method.inputs if item.default is None],
        )
        for weighing in method.weighings:
            weighing.check_order(lambda name: self._corrected(name) if self.has(name) else None)

    def _declare(self, method: Method, given: dict[str, str], is_lenient: bool) -> None:
        """Check what is given. Only labels and defaults are kept, to spare the heap."""
        accepted = accepted_by(method)
        declared = {item.name: item for item in accepted}
        self.names = [item.name for item in accepted]
        # What starts with "_" is a station's note.
        for name in sorted(n for n in given if not (is_lenient and n.startswith("_"))):
            subject = subject_of(name)
            if subject in declared or not is_lenient:
                self._check(name, subject, declared.get(subject), given, method.id)
                self.taken[name] = given[name]
                if subject != name:
                    self.subjects[name] = subject
        self.labels = {name: declared[name].label for name in self.sources}
        self._defaults = {item.name: item.default for item in accepted}

    def __getattr__(self, name: str) -> Number:
        if name not in self._defaults:
            raise AttributeError(name)
        if name in self._weighings:
            return self._weighed(name)
        return self.read(name)

    def forget_numbers(self) -> None:
        """Free what only a formula needs."""
        self._values, self._weights = {}, {}

    def has(self, name: str) -> bool:
        """Tell whether the input was given a value."""
        return name in self.taken

    def text(self, name: str) -> str | None:
        """Return a word, or a number that only a check looks at. None is no value."""
        if name not in self._defaults:
            return None
        self.consulted.add(name)
        return self.taken.get(name, self._defaults[name]) or None

    def read(self, name: str, otherwise: Number | None = None) -> Number:
        """Return the value given, or else `otherwise`, or else the default."""
        value = Number(self._values[name]) if name in self._values else otherwise
        if value is None:
            text = self.taken.get(name, self._defaults[name])
            if not text:
                raise Refusal(name, "missing")
            value = parse(text)
        self.used.add(name)
        return value.as_input(name) if name in self.sources else value

    def require(self, why: str, *names: str) -> None:
        missing = [name for name in names if not self.has(name)]
        if missing:
            raise Refusal(", ".join(missing), "missing; " + why)

    def positive(self, value: Number, name: str, reason: str) -> Number:
        """Return a value that must be above zero, or refuse the input `name`."""
        if value < _VANISHING:
            raise Refusal(name, reason)
        return value

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def _weighed(self, name: str) -> Number:
        if name not in self._weights:
            grams = self._corrected(name)
            if self.has("weighing_range"):
                from pykno.methods.linearity import off_line

                grams += off_line(self, grams)
            self._weights[name] = grams * self.read("span")
        return self._weights[name]

    def _corrected(self, name: str) -> Number:
        weight = self.read(name)
        for correction in ("c_" + name, "meniscus_" + name):
            if correction in self.taken or correction in self.sources:
                weight += self.read(correction)
        return weight

    def _check(
        self,
        name: str,
        subject: str,
        declared: Quantity | Choice | None,
        given: dict[str, str],
        method_id: str,
    ) -> None:
        if declared is None or (subject != name and isinstance(declared, Choice)):
            raise UnknownInput(name, f"not an input of {method_id}")
        if subject == name:
            value = declared.read(given[name])
            if isinstance(value, Number):
                self._values[name] = value.raw
        elif name.startswith("u_"):
            dof = given.get("dof_" + subject, "inf")
            self.sources[subject] = Uncertainty(
                _in_range(name, given[name], 0, _LARGEST_U),
                None if dof == "inf" else _in_range("dof_" + subject, dof, 1, _MOST_DOF),
            )
        elif "u_" + subject not in given:
            raise Refusal(name, f"given without u_{subject}")


def _in_range(name: str, text: str, low: int, high: int) -> Number:
    """Making a Quantity takes longer than reading a number, so it is made only to refuse one."""
    try:
        value = parse(text)
        if low * ONE <= value.raw <= high * ONE:
            return value
    except ValueError:
        pass
    return Quantity(name, "", "", f"{low} {high}").read(text)
