"""The two ways in which hobby drivers take a weight, and a search for the best of each.

Both may drop glitches as the better drivers do: by a median of three, or by leaving the highest
and the lowest out of a mean. Arrays have a row for each sample and a column for each trace.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from tools.benchmark.capture_traces import Floats, Trace

Samples = NDArray[np.float32]
Filter = tuple[bool, str, int]

KINDS = FIXED_WAIT, FILTER_AND_BAND = "fixed_wait", "filter_and_band"

_FILTERS = ("mean", "trimmed mean", "mean of means", "exponential")
_LENGTHS_S = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.2, 1.6, 2, 2.5, 3, 4)
_HOLDS_S = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.4)
_BANDS = tuple(round(2 ** (step / 4), 1) for step in range(36))  # Counts.


@dataclass(frozen=True)
class Setting:
    """A filter of `length` samples. It is read after `wait` samples, or if there is a `band`,
    once its output has stayed within that many counts for `wait` samples.
    """

    median_of_three: bool
    filter: str
    length: int
    wait: int
    band: float | None = None


@dataclass(frozen=True)
class Score:
    """A placement that is never captured counts as infinitely slow, and infinitely wrong."""

    median_s: float
    error_99: float
    missed: float


def score(seconds: Floats, errors: Floats) -> Score:
    worst = np.quantile(np.abs(errors), 0.99, method="higher")
    return Score(float(np.median(seconds)), float(worst), float(np.isinf(seconds).mean()))


class Placements:
    """The errors of some traces' samples, from the start signal on."""

    def __init__(self, traces: list[Trace]) -> None:
        self.rate = traces[0].rate
        self._lags = np.array([each.times[each.start] for each in traces])
        errors = [(each.counts[each.start :] - each.load).astype(np.float32) for each in traces]
        self._errors = np.stack(errors, axis=1)

    def run(self, setting: Setting) -> tuple[Floats, Floats]:
        """Return the time and the error of each capture."""
        output = self._filtered(setting.median_of_three, setting.filter, setting.length)
        if setting.band is None:
            return self._read(output, np.full(len(self._lags), setting.wait - 1))
        return self._read(output, _entries(_range(output, setting.wait + 1), [setting.band])[0])

    def trials(self, filters: list[Filter]) -> Iterator[tuple[Setting, Score]]:
        """Try each filter with every wait, and with every hold and band."""
        rate = self.rate
        for has_median, name, length in filters:
            output = self._filtered(has_median, name, length)
            waits = np.arange(rate // 10, len(output) + 1, rate // 10)
            errors = np.nan_to_num(np.abs(output[waits - 1]), nan=np.inf, posinf=np.inf)
            lag = float(np.median(self._lags))
            for wait, worst in zip(waits, np.quantile(errors, 0.99, axis=1, method="higher")):
                found = Score(lag + (int(wait) - 1) / rate, float(worst), 0)
                yield Setting(has_median, name, length, int(wait)), found
            for hold in (round(seconds * rate) for seconds in _HOLDS_S):
                for band, rows in zip(_BANDS, _entries(_range(output, hold + 1), list(_BANDS))):
                    found = score(*self._read(output, rows))
                    yield Setting(has_median, name, length, hold, band), found

    def _read(self, output: Samples, rows: NDArray[np.int64]) -> tuple[Floats, Floats]:
        errors = output[np.minimum(rows, len(output) - 1), np.arange(len(rows))].astype(float)
        missed = (rows >= len(output)) | np.isnan(errors)
        seconds = self._lags + rows / self.rate
        return np.where(missed, np.inf, seconds), np.where(missed, np.inf, errors)

    def _filtered(self, has_median: bool, name: str, length: int) -> Samples:
        """Return the filter's output, which is NaN until it has enough samples."""
        samples = self._errors
        if has_median:
            a, b, c = samples[:-2], samples[1:-1], samples[2:]
            samples = np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c))
        if name == "mean":
            output = _sums(samples, length) / length
        elif name == "trimmed mean":
            ends = _rolling(np.maximum, samples, length) + _rolling(np.minimum, samples, length)
            output = (_sums(samples, length) - ends) / (length - 2)
        elif name == "mean of means":  # The second is a quarter as long, and rounds off the ends.
            short = 1 + length // 4
            output = _sums(_sums(samples, length), short) / (length * short)
        else:
            output = samples.astype(float)
            for row in range(1, len(output)):
                output[row] += (output[row - 1] - output[row]) * (length - 1) / (length + 1)
        return _padded(output, len(self._errors))


def search(traces: list[Trace], error_99: float) -> list[tuple[Setting, Score]]:
    """Try every filter on a fifth of the traces, and on all of them those that promise most.

    Each kind has its own list, of 80 filters at 10 a second and of 10 at 80, which is costlier.
    """
    rate = traces[0].rate
    lengths = [round(seconds * rate) for seconds in _LENGTHS_S]
    filters = [
        (has_median, name, length)
        for has_median, name, length in product((False, True), _FILTERS, lengths)
        if name != "trimmed mean" or length > 2
    ]
    first = list(Placements(traces[: len(traces) // 5]).trials(filters))
    short: list[Filter] = []
    for kind in KINDS:
        ranked = [(s.median_of_three, s.filter, s.length) for s in ranking(first, kind, error_99)]
        short += list(dict.fromkeys(ranked))[: 800 // rate]
    return list(Placements(traces).trials(sorted(set(short))))


def ranking(trials: list[tuple[Setting, Score]], kind: str, error_99: float) -> list[Setting]:
    """Put those within `error_99` first, by speed, and then the rest, by their error."""
    ranked = sorted(trials, key=lambda trial: (max(trial[1].error_99, error_99), trial[1].median_s))
    return [setting for setting, _ in ranked if (setting.band is None) == (kind == FIXED_WAIT)]


def _sums(samples: Samples | Floats, length: int) -> Floats:
    running = np.zeros((len(samples) + 1, samples.shape[1]))
    for row, values in enumerate(samples):
        np.add(running[row], values, out=running[row + 1])
    return running[length:] - running[:-length]


def _rolling(extreme: np.ufunc, samples: Samples, length: int) -> Samples:
    """Return the highest or the lowest of each `length` rows."""
    covered = 1
    while covered < length:
        shift = min(covered, length - covered)
        samples, covered = extreme(samples[shift:], samples[:-shift]), covered + shift
    return samples


def _padded(values: Samples | Floats, rows: int) -> Samples:
    padded = np.empty((rows, values.shape[1]), np.float32)
    padded[: rows - len(values)], padded[rows - len(values) :] = np.nan, values
    return padded


def _range(output: Samples, length: int) -> Samples:
    spread = _rolling(np.maximum, output, length) - _rolling(np.minimum, output, length)
    return _padded(spread, len(output))


def _entries(spread: Samples, bands: list[float]) -> NDArray[np.int64]:
    """Return, for each band and trace, the first row within it, or the number of rows."""
    for row in range(1, len(spread)):  # The least so far only falls, so it can be bisected.
        np.fmin(spread[row - 1], spread[row], out=spread[row])
    columns, limits = np.arange(spread.shape[1]), np.array(bands)[:, None]
    rows = np.zeros((len(bands), len(columns)), np.int64)
    for bit in reversed(range(len(spread).bit_length())):
        ahead = np.minimum(rows + (1 << bit), len(spread))
        rows = np.where(spread[ahead - 1, columns] <= limits, rows, ahead)
    return rows
