"""Turns an HX711's 80 conversions a second into 10 samples, without spikes or ringing."""

_BLOCK = 8
_SPIKE = 4  # Times the usual step between conversions.


class Decimator:
    """Runs means of 3, 4, 8 and 8 in a row, which leave under 1/500 of anything from 17 Hz up.

    Samples overlap, so that the conversions count alike in their mean. It is then nearly as quiet
    as a plain mean of them. `since` dates the oldest conversion behind the last sample.
    """

    def __init__(self, count: int, since: int) -> None:
        self.since = self._old = self._new = since
        self._held = self._last = self._before = count
        self._a = self._b = self._c = 3 * count  # The last sums of three.
        self._steps = 8 * 50  # Eight times the usual step.
        self._n = self._sum = self._falling = self._rising = 0
        self._filling = 2

    def add(self, count: int, since: int) -> int | None:
        """Return a sample after every eighth conversion."""
        # Each is held back until the next has shown whether it was a spike.
        held, last, steps = self._held, self._last, self._steps
        step = held - last if held > last else last - held  # A call would cost more.
        if 8 * step > _SPIKE * steps and 2 * abs(count - last) < step:
            held = (last + count) >> 1
        self._steps = steps + (step if step < steps else steps) - (steps >> 3) + 1
        three = held + last + self._before
        self._held, self._last, self._before = count, held, last
        self._sum += (three + self._a + self._b + self._c + 6) // 12
        self._a, self._b, self._c = three, self._a, self._b
        self._falling += self._sum
        self._n += 1
        if self._n == 3:  # The sample after next reaches back to here.
            self.since, self._old, self._new = self._old, self._new, since
        if self._n < _BLOCK:
            return None
        sample = (self._rising + self._falling + 32) >> 6
        self._rising = _BLOCK * self._sum - self._falling
        self._n = self._sum = self._falling = 0
        if self._filling:
            self._filling -= 1
            return None
        return sample
