"""A serial line, down to its bits, so that a wrong setting garbles as it really does."""

FRAMING_ERROR, PARITY_ERROR, BREAK, OVERRUN = 0x100, 0x200, 0x400, 0x800  # As a PL011 marks them.


class Format:
    """`framing` is such as "7E1"."""

    def __init__(self, baud: int, framing: str) -> None:
        self.baud = baud
        self.framing = framing

    def byte_us(self) -> int:
        bits = 1 + int(self.framing[0]) + (self.framing[1] != "N") + int(self.framing[2])
        return 1_000_000 * bits // self.baud

    def levels(self, byte: int) -> list[int]:
        """Return a character's start, data, parity and stop bits."""
        data = [byte >> bit & 1 for bit in range(int(self.framing[0]))]
        parity = {"N": [], "E": [sum(data) % 2], "O": [1 - sum(data) % 2]}[self.framing[1]]
        return [0] + data + parity + [1] * int(self.framing[2])


def heard(data: bytes, sender: Format, receiver: Format, flipped: int | None = None) -> list[int]:
    """Return each character that the receiver makes of it, with its error marks.

    `flipped` is the place of one bit that noise turns over.
    """
    bit = sender.baud / receiver.baud
    if abs(bit - 1) < 0.02 and sender.framing == receiver.framing and flipped is None:
        return list(data)
    wave = [level for byte in data for level in sender.levels(byte)]
    if flipped is not None:
        wave[flipped] ^= 1
    size, has_parity = int(receiver.framing[0]), receiver.framing[1] != "N"
    words, start = [], 0
    while start < len(wave):
        if wave[start] or (start and not wave[start - 1]):  # It waits for a falling edge.
            start += 1
            continue
        moments = [int(start + bit * (n + 0.5)) for n in range(size + has_parity + 2)]
        seen = [wave[moment] if moment < len(wave) else 1 for moment in moments]
        if seen[0]:
            start += 1
            continue
        word = sum(level << n for n, level in enumerate(seen[1 : size + 1]))
        if has_parity and seen[-2] != receiver.levels(word)[size + 1]:
            word |= PARITY_ERROR
        words.append(word | (0 if seen[-1] else FRAMING_ERROR if any(seen) else BREAK))
        start = moments[-1] + 1
    return words
