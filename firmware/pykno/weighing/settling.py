"""Tells from a load cell's last samples whether it is at rest, and how few of them will do."""

SAMPLES = 16

# Standard deviations of one sample, in counts.
_NOISIEST = 150  # Six times the HX711's own noise.
_USUAL = 25  # That noise, which stands in until this cell's has been measured.
_QUIETEST = 4  # A signal with less noise than this is not held to less.

_GOOD = 14  # Counts. A mean takes as many samples as bring its standard error down to this,
_FEWEST, _MOST = 6, 10  # within these bounds.
_JUMP = 6  # Standard deviations, from one sample to the next.
_MOST_SPIKES = 3
_LANDING = 5000  # Counts: about 2 g on a 1 kg cell.
_CALM = 20  # Times the variance of the noise.
_SLOPE = 6  # The square of a slope, in its standard errors.
_MEMORY = 16  # Readings.


class Settling:
    """Learns the noise while the pan is at rest, and so knows rest again from a few samples.

    A mean's variance is `halves` / 2 times what it would be if the samples were independent.
    After `is_at_rest`, the mean is `total` / `taken` and its variance is `variance` / `taken`.
    It rests on the last `span` samples.
    """

    def __init__(self, halves: int) -> None:
        self._halves = halves
        self._noise = self.total = self.taken = self.variance = self.span = 0

    def is_at_rest(self, samples: list[int]) -> bool:
        """Try the few samples that the noise calls for, and if they spread too much, all 16."""
        noise = self._noise
        jump = _JUMP * _JUMP * (noise or _USUAL * _USUAL)
        wanted = max(_FEWEST, min(noise * self._halves // (2 * _GOOD * _GOOD) + 1, _MOST))
        is_level = self._judge(samples, jump, wanted if noise else SAMPLES)
        if self.taken or len(samples) < SAMPLES:
            return is_level
        order = sorted(samples)
        spread = order[11] - order[4]  # Of the middle half: a little over a standard deviation.
        return spread <= 3 * _NOISIEST and self._judge(
            samples, max(jump, 25 * spread * spread), SAMPLES
        )

    def _judge(self, samples: list[int], jump: int, wanted: int) -> bool:
        """Go back to where the load last moved, by a step whose square is over `jump`.

        The mean is of the newest samples, but all of that run must be level: a few alone would
        not show a slow drift, or the crest of a sway.
        """
        noise, halves = self._noise, self._halves
        calm = _CALM * (noise or _USUAL * _USUAL) // 10
        level = last = samples[-1]  # Offsets from it keep the squares small, and off the heap.
        n = seen = span = total = moment = bend = squares = steps = self.taken = 0
        for sample in reversed(samples):
            seen += 1
            step = (sample - last) * (sample - last) if abs(sample - last) < 30_000 else jump + 1
            if step > jump:  # One or two that the level outlasts are spikes. Three are a knock.
                if seen - span > 2 or seen - n > _MOST_SPIKES:
                    break
                continue
            last, span = sample, seen
            sample -= level
            n += 1
            total += sample
            moment += total
            bend += moment
            squares += sample * sample
            steps += step
            if self.taken or (seen < SAMPLES and (n < wanted or 6 * (seen - n) > n)):
                continue
            variance = max(noise, (squares - total * total // n) // (n - 1))
            if variance <= calm:
                self.total = n * level + total
            elif seen == SAMPLES and 9 * variance <= jump:  # Or its crests would pass for spikes.
                # Weights on a parabola cancel a swing, which a plain mean cuts short.
                weighted = (n + 2) * moment - 2 * bend
                self.total = n * level + 6 * weighted // ((n + 1) * (n + 2))
            else:
                continue
            self.taken, self.span, self.variance = n, seen, variance * halves // 2
        # A sway, too, has steep sides. So a short run counts only after a load has come or gone.
        if not self.taken or (span < SAMPLES and abs(samples[0] - level) < _LANDING):
            self.taken = 0
            return False
        # Drift and sway hardly touch the steps between neighbours, so they are held against those.
        steps = max(steps // (2 * n - 2), noise, _QUIETEST * _QUIETEST)
        variance = (squares - total * total // n) // (n - 1)
        slope = 2 * moment - (n + 1) * total
        if variance > min(2 * steps, _NOISIEST * _NOISIEST) or (
            6 * slope * slope // (n * (n * n - 1)) > _SLOPE * steps * halves
        ):
            return False
        if span == SAMPLES:
            noise += (variance - noise) // (_MEMORY if noise else 1)
            self._noise = max(noise, _QUIETEST * _QUIETEST)
        return True
