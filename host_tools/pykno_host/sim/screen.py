"""Reads text back from the display's pixels, so that a test sees only what a person could."""

from pykno.ui.toolkit import font

_WIDTH, _PAGES = 128, 8
_CELL = 6
_MARGIN = 1
# Of the characters that share a glyph, the font's first is read: the Latin one, or the small one.
_CHARACTERS = {font.glyph(c): c for c in reversed(list(font.repertoire()))}
_READ_AS = {c: _CHARACTERS[font.glyph(c)] for c in font.repertoire()}


def as_read(text: str) -> str:
    """Return a text as `Reader` gives it back. A Cyrillic or Greek A has the Latin one's pixels."""
    return "".join([_READ_AS.get(c, c) for c in text])


class Screen:
    """`rows` is the text of each row. Large text is in the lower of its two rows.

    `highlighted` lists the rows that are dark on light, and `large` those in double size.
    """

    def __init__(
        self, pixels: bytes, rows: list[str], highlighted: list[int], large: list[int]
    ) -> None:
        self.pixels = pixels
        self.rows = rows
        self.highlighted = highlighted
        self.large = large

    @property
    def text(self) -> str:
        """All the words, with single spaces between them."""
        return " ".join(" ".join(self.rows).split())

    def __contains__(self, words: str) -> bool:
        return as_read(words) in self.text

    def __str__(self) -> str:
        return "\n".join(self.rows)

    def is_lit(self, x: int, y: int) -> bool:
        return bool(self.pixels[y // 8 * _WIDTH + x] >> y % 8 & 1)


class Reader:
    """Matches each cell against the font. One that matches nothing reads as ¿."""

    def __init__(self) -> None:
        self._characters = _CHARACTERS
        # By a page's number: its pixels with the next page's, and what was read there last time.
        self._last: dict[int, tuple[bytes, list[str]]] = {}

    def read(self, pixels: bytes) -> Screen:
        rows: list[str] = []
        highlighted, large = [], []
        while len(rows) < _PAGES:
            number = len(rows)
            both = pixels[number * _WIDTH : (number + 2) * _WIDTH]
            if number not in self._last or self._last[number][0] != both:
                self._last[number] = both, self._rows(both[:_WIDTH], both[_WIDTH:])
            rows += self._last[number][1]
            if both[0] == 0xFF:
                highlighted.append(number)
            if len(rows) == number + 2:
                large.append(number + 1)
        return Screen(pixels, rows, highlighted, large)

    def _rows(self, page: bytes, below: bytes) -> list[str]:
        """Return this page's row, or two rows if large text begins here."""
        if page[0]:  # The margin shows the style.
            page = bytes([column ^ page[0] for column in page])
        text = self._small(page, _MARGIN)
        tall = self._large(page, below) if below and ("¿" in text or not text) else None
        return ["", tall] if tall else [text]

    def _small(self, page: bytes, start: int) -> str:
        cells = (page[x : x + _CELL] for x in range(start, _WIDTH - _CELL + 1, _CELL))
        return "".join(self._characters.get(cell, "¿") for cell in cells).rstrip()

    def _large(self, upper: bytes, lower: bytes) -> str | None:
        text, x = "", _MARGIN
        while x + 2 * _CELL <= _WIDTH:
            halved = _halved(upper[x : x + 2 * _CELL], lower[x : x + 2 * _CELL])
            if halved not in self._characters:
                break
            text += self._characters[halved]
            x += 2 * _CELL
        figure = text.strip()
        if not figure or any(upper[x:]):
            return None
        indent = 2 * (len(text) - len(text.lstrip())) + len(figure) - 1
        return (" " * indent + figure + " " + self._small(lower, x).strip()).rstrip()


def _halved(upper: bytes, lower: bytes) -> bytes:
    """Return the glyph that these pixels are at double size, or nothing if they are not one."""
    columns = bytearray()
    for x in range(0, len(upper), 2):
        tall = lower[x] << 7 | upper[x] >> 1
        if (upper[x], lower[x]) != (upper[x + 1], lower[x + 1]) or (tall ^ tall >> 1) & 0x5555:
            return b""
        columns.append(sum((tall >> 2 * y & 1) << y for y in range(8)))
    return bytes(columns)
