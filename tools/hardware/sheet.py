"""A schemdraw drawing, laid out in rows that run down the page."""

import re
from itertools import pairwise

import schemdraw
from schemdraw import elements
from schemdraw.types import Halign

ROW = 0.6
RED, BLUE, GREY, ORANGE = "#c00000", "#0050b0", "#606060", "#b05a00"

_FONT = "Arial, Helvetica, sans-serif"
_NUDGE = 0.1  # schemdraw sets a label this far to the right and up.


class Sheet:
    """`y` counts down from the title."""

    def __init__(self, title: str) -> None:
        schemdraw.svgconfig.text = "text"  # Or it depends on which fonts are installed.
        self._drawing = schemdraw.Drawing(canvas="svg", show=False)
        self._drawing.config(fontsize=11, font=_FONT, lw=1.3, bgcolor="white", margin=0.5)
        self.text(0, 0, title, size=15)

    def text(
        self,
        x: float,
        y: float,
        words: str,
        align: Halign = "left",
        colour: str = "black",
        size: int = 11,
    ) -> None:
        label = elements.Label().at((x - _NUDGE, -y - _NUDGE)).theta(0)
        self._drawing.add(
            label.label(words, ofst=0, halign=align, valign="center", color=colour, fontsize=size)
        )

    def line(
        self, *points: tuple[float, float], colour: str = "black", dashed: bool = False
    ) -> None:
        for (x1, y1), (x2, y2) in pairwise(points):
            line = elements.Line().at((x1, -y1)).to((x2, -y2)).color(colour)
            self._drawing.add(line.linestyle("--" if dashed else "-"))

    def box(
        self, left: float, top: float, right: float, bottom: float, fill: str = "#f2f2f2"
    ) -> None:
        box = elements.Rect((0, 0), (right - left, top - bottom)).at((left, -top)).theta(0)
        self._drawing.add(box.fill(fill).zorder(0))

    def resistor(self, start: tuple[float, float], end: tuple[float, float]) -> None:
        resistor = elements.ResistorIEC()  # type: ignore[no-untyped-call]
        self._drawing.add(resistor.at((start[0], -start[1])).to((end[0], -end[1])))

    def dot(self, x: float, y: float) -> None:
        self._drawing.add(elements.Dot().at((x, -y)))

    def svg(self) -> str:
        """Coordinates are rounded, so that every machine writes the same file."""
        text = self._drawing.get_imagedata("svg").decode().replace("><", ">\n<") + "\n"
        return re.sub(r"-?\d+\.\d{4,}(e-\d+)?", lambda m: f"{round(float(m[0]), 2) + 0:g}", text)
