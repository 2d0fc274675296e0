"""The tool library. Each kind of tool has a file, with its figures and the inputs it supplies."""

from pykno.errors import Refusal
from pykno.hints import Callable, TypeAlias
from pykno.maths.number import Number, parse
from pykno.maths.quantity import Choice, Quantity
from pykno.maths.rounding import significant
from pykno.maths.uncertainty import coverage_factor
from pykno.modules import member

Figure: TypeAlias = "tuple[Quantity | Choice | Date, str]"

KINDS = "pycnometer plunger sinker body hydrometer hanger ring weights liquid tension table"

NO_DATE = "0000-00-00"


class Date:
    """A day as YYYY-MM-DD, which sorts as text. All zeros is no date."""

    default = NO_DATE

    def __init__(self, name: str, label: str) -> None:
        self.name = name
        self.label = label

    def read(self, text: str) -> str:
        parts = text.split("-")
        if text == NO_DATE:
            return text
        if [len(part) for part in parts] == [4, 2, 2] and all(part.isdigit() for part in parts):
            year, month, day = (int(part) for part in parts)
            days = (29 if year % 4 == 0 else 28) if month == 2 else 30 + (month + month // 8) % 2
            if 2000 <= year < 2100 and 1 <= month <= 12 and 1 <= day <= days:
                return text
        raise Refusal(self.name, f"{text} is not a date from 2000 to 2099")


class ToolKind:
    """`figures` pairs each thing that describes such a tool with the prompt that asks for it.

    `wanted` tells whether a figure applies, from the figures before it.
    """

    def __init__(
        self,
        figures: list[Figure],
        supplies: Callable[[dict[str, Number]], dict[str, str]],
        wanted: Callable[[str, dict[str, str]], bool] = lambda *_: True,
    ) -> None:
        self.figures = figures
        self.supplies = supplies
        self.wanted = wanted

    def numbers(self, figures: dict[str, str]) -> dict[str, Number]:
        """Check a tool's figures, and return those that are numbers. Raises Refusal."""
        found = {}
        for figure, _ in self.figures:
            if self.wanted(figure.name, figures):
                value = figure.read(str(figures.get(figure.name, figure.default or "")))
                if isinstance(value, Number):
                    found[figure.name] = value
        return found


def load(kind: str) -> ToolKind:
    if kind not in KINDS.split():
        raise Refusal(kind, "not a kind of tool")
    found: ToolKind = member(__name__ + "." + kind, "KIND")
    return found


def cautions(name: str, figures: dict[str, str], today: str | None) -> list[str]:
    """Return the warnings about a tool. `today` is None if the date is not known."""
    found = []
    if figures.get("basis") == "nominal":
        found.append(f"{name} is not calibrated: its value is nominal.")
    due = figures.get("due", NO_DATE)
    if due != NO_DATE and (today is None or today > due):
        found.append(f"{name} {'is' if today is None else 'was'} due for calibration on {due}.")
    return found


def certificate(unit: str, keypad: str) -> list[Figure]:
    """Return the figures that follow a certified value: its U and k."""
    least = keypad[:-1].lstrip("0") + "1"
    return [
        (Quantity("U", "Its U", unit, f"0{least} 1000", None, keypad), "Expanded uncertainty U."),
        (Quantity("k", "Its k", "", "1 20", "2", "00.00"), "Coverage factor k of that U."),
    ]


def expansion(default: str = "0") -> Figure:
    quantity = Quantity("tool_expansion", "Tool expansion", "1/K", "0 0.001", default, "0.0000000")
    return quantity, "Cubic expansion. Steel 0.000048, borosilicate 0.00001."


def due() -> Figure:
    return Date("due", "Due date"), "Day of the next calibration. For none, keep the zeros."


def standing() -> list[Figure]:
    """Return the figures that say whether a tool is calibrated, and until when."""
    return [(Choice("basis", "Its value is", "calibrated nominal"), ""), due()]


def certified(name: str, figures: dict[str, Number], key: str = "") -> dict[str, str]:
    """Return the input `name` from the figure `key`, with the certificate's U / k.

    A k above 2 comes from few degrees of freedom, and they are passed on. Only 2.58 and 3 are
    taken for a normal distribution at a higher probability.
    """
    k = figures["k"]
    inputs = {name: str(figures[key or name]), "u_" + name: significant(figures["U"] / k, 3)}
    if k > 2 and str(k) not in ("2.58", "3"):
        few = [n for n in range(1, 21) if coverage_factor(n) < k + parse("0.005")]
        inputs["dof_" + name] = str(few[0]) if few else (parse("2.5") / (k - 2) + 1).fixed(0)
    return inputs


def tabulated(name: str, value: Number) -> dict[str, str]:
    """Return an input for a handbook's coefficient. Handbooks differ by about a tenth."""
    return {name: str(value), "u_" + name: significant(abs(value) / 10, 3)}
