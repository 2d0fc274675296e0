"""Tells from a load cell's last samples whether it is at rest, and how few of them will do.

The counts and factors are tuned on the tuning traces of `tools/benchmark/capture.py`.
"""

SAMPLES = 16

# Variances of one sample, in counts squared.
_USUAL = 25 * 25  # The HX711's own, which stands in until this cell's has been measured.
_NOISIEST = 150 * 150
_QUIETEST = 4 * 4  # A signal with less noise than this is not held to less.

_GOOD = 14 * 14  # A mean takes as many samples as bring its variance down to this.
_JUMP = 6 * 6  # A step's square, in variances, beyond which the load moved or a sample is a spike.
_CALM = 3  # Samples with more than this many times the noise's variance are swinging.
_SLOPE = 3 * 3  # The square of the steepest slope that passes, in its standard errors.
_LANDING = 5000  # Counts: about 2 g on a 1 kg cell.
_MOST_SPIKES = 3
_MEMORY = 32  # Readings.


class Settling:
    """Learns the noise while the pan is at rest, and so knows rest again from a few samples.

    After `is_at_rest`, the mean is `total` / `taken` and its variance is `variance` / `taken`.
    It rests on the last `span` samples.
    """

    def __init__(self, overlapping: bool) -> None:
        # A mean of overlapping samples has 3/2 of the variance that their scatter suggests.
        self._halves, self._fewest = (3, 6) if overlapping else (2, 5)
        self._noise = self._known = self.total = self.taken = self.variance = self.span = 0

    def is_at_rest(self, samples: list[int]) -> bool:
        """Judge them by the known noise, and if they spread too much for that, by their own."""
        jump = _JUMP * (self._noise or _USUAL)
        is_level = self._judge(samples, jump, self._fewest if self._noise else SAMPLES)
        if self.taken or len(samples) < SAMPLES:
            return is_level
        order = sorted(samples)
        spread = order[11] - order[4]  # Of the middle half: a little over a standard deviation.
        return spread < 450 and self._judge(samples, max(jump, 25 * spread * spread), SAMPLES)

    def _judge(self, samples: list[int], jump: int, fewest: int) -> bool:
        """Go back to where the load last moved, by a step whose square is over `jump`.

        The mean is of the newest samples, but all of that run must be level: a few alone would
        not show a slow drift, or the crest of a sway.
        """
        noise, halves = self._noise, self._halves
        calm = _CALM * (noise or _USUAL)
        level = last = samples[-1]  # Offsets from it keep the squares small, and off the heap.
        n = seen = span = total = moment = bend = squares = steps = taken = self.taken = 0
        for sample in reversed(samples):
            seen += 1
            step = sample - last
            if not -30_000 < step < 30_000 or step * step > jump:
                # One or two that the level outlasts are spikes. Three in a row are a knock.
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
            steps += step * step
            if taken or (seen < SAMPLES and (n < fewest or 8 * (seen - n) > n)):
                continue
            scatter = squares - total * total // n
            # The known noise counts for a whole window, beside what these samples show.
            pooled = (SAMPLES * noise + scatter) // (SAMPLES + n - 1)
            if seen < SAMPLES and pooled * halves > 2 * _GOOD * n:
                continue
            variance = max(scatter // (n - 1), noise)
            if variance <= calm:
                self.total = n * level + total
            elif seen == SAMPLES and 9 * variance <= jump:  # Or its crests would pass for spikes.
                # Weights on a parabola cancel a swing, which a plain mean cuts short.
                self.total = n * level + 6 * ((n + 2) * moment - 2 * bend) // ((n + 1) * (n + 2))
            else:
                continue
            taken, self.span, self.variance = n, seen, variance * halves // 2
        # A sway, too, has steep sides. So a short run counts only after a load has come or gone.
        if not taken or (span < SAMPLES and abs(samples[0] - level) < _LANDING):
            return False
        self.taken = taken
        # Drift and sway hardly touch the steps between neighbours, so they are held against those.
        steps = max(steps // (2 * n - 2), noise, _QUIETEST)
        variance = (squares - total * total // n) // (n - 1)
        slope = 2 * moment - (n + 1) * total
        if variance > min(2 * steps, _NOISIEST) or (
            6 * slope * slope // (n * (n * n - 1)) > _SLOPE * steps * halves
        ):
            return False
        if span == SAMPLES:  # A passing swing may raise the known noise only slowly.
            self._known = min(self._known + 1, _MEMORY)
            rise = min(variance - noise, noise or _NOISIEST)
            self._noise = max(noise + rise // self._known, _QUIETEST)
        return True
