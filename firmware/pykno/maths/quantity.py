"""Named values that a person supplies: a method's input, a setting, a tool's figure."""

from pykno.errors import Refusal
from pykno.maths.number import Number, parse, raw_of

OPTIONAL = ""  # As a default: the input may be left out, and then has no value.


class Quantity:
    """What a number is called, and the range outside which it must be a mistake.

    `limits` is the least and the most, such as "0 100". A `default` of None makes it required.
    `keypad` shows the digits that the station offers for it, such as "+00.0".
    """

    def __init__(
        self,
        name: str,
        label: str,
        unit: str,
        limits: str,
        default: str | None = None,
        keypad: str = "",
    ) -> None:
        self.name = name
        self.label = label
        self.unit = unit
        self.limits = limits
        self.default = default
        self.keypad = keypad

    def read(self, text: str) -> Number:
        """Return the number in `text`, or refuse it under this quantity's name."""
        try:
            value = parse(text)
        except ValueError as error:
            raise Refusal(self.name, str(error)) from None
        low, high = self.limits.encode().split()
        if not raw_of(low) <= value.raw <= raw_of(high):
            limits = f"{low.decode()} to {self.show(high.decode())}"
            raise Refusal(self.name, f"{self.show(text)} is outside {limits}")
        return value

    def show(self, value: Number | str) -> str:
        """Return the value followed by the unit."""
        return f"{value} {self.unit}".strip()

    def places(self) -> int:
        """Return the number of decimals on the keypad."""
        return len(self.keypad.partition(".")[2])


class Choice:
    """One of a few words, the first being the default. With no `words`, it is any short text."""

    unit = ""

    def __init__(self, name: str, label: str, words: str, default: str | None = None) -> None:
        self.name = name
        self.label = label
        self.words = words
        self.default = words.split()[0] if default is None else default

    def read(self, text: str) -> str:
        words = self.words.split()
        if words and text not in words:
            raise Refusal(self.name, f"'{text[:40]}' is not one of {', '.join(words)}")
        if len(text) > 40:
            raise Refusal(self.name, "longer than 40 characters")
        return text
