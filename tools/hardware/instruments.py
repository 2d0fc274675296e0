"""A station on the virtual bench for each weighing instrument that the manual compares.

Nothing here is random, so a figure changes only when the station's budget does.
"""

from dataclasses import dataclass
from itertools import cycle

from pykno.storage.settings import Settings
from pykno_host.sim.bench import Bench
from pykno_host.sim.board import HostedBoard
from pykno_host.sim.physics import Load, standard_weight
from pykno_host.sim.scripts import Operator, set_up_for_mettler

_TURN_US = 20_000  # Twice as quick to run as the usual turn.
_FULL_SCALE_COUNTS = 2_147_500  # 1 mV/V at a gain of 128.
_NOISE_COUNTS = 25  # The HX711's 50 nV, with 4.3 V on the bridge.
# As parts of the capacity. Seeed gives 0.05 % for each on its 500 g cell, and three standard
# deviations are taken to make up the repeatability.
_BOW, _PLACING = 0.0005, 0.0005 / 3
_SCATTER = (0, 0, 0, 1, -1, 1, -1)  # The first and the last four have a standard deviation of 1.


class _Bench(Bench):
    """Each load that is put on the pan is off by the next of `errors`, in g."""

    errors = cycle((0.0,))

    def put(self, *loads: Load) -> None:
        error = next(self.errors) if loads else 0.0
        super().put(*loads, *([standard_weight(error)] if error else []))


@dataclass(frozen=True)
class Instrument:
    """A balance that shows `decimals` of a gram, or without them a load cell."""

    name: str
    capacity: int
    decimals: int | None = None

    def station(self, flash: str) -> Bench:
        """Return one at its first menu, with its capacity and otherwise the default settings."""
        set_up_for_mettler(flash)
        bench = _Bench(HostedBoard(flash, _TURN_US))
        if self.decimals is not None:
            balance = bench.rig.balance
            balance.decimals, balance.capacity = self.decimals, self.capacity
            balance.repeatability = 0.0  # Its U comes from the settings.
            Settings(flash).update({"balance_capacity": str(self.capacity)})
            bench.power_on()
            return bench
        cell = bench.rig.cell
        cell.capacity, cell.counts_per_gram = self.capacity, _FULL_SCALE_COUNTS / self.capacity
        cell.noise, cell.dither, cell.bow = 0.0, _NOISE_COUNTS, _BOW * self.capacity
        Settings(flash).update({"cell_capacity": str(self.capacity)})
        bench.power_on()
        bench.errors = cycle(step * _PLACING * self.capacity for step in _SCATTER)
        Operator(bench).set_up_load_cell(*(self.capacity * tenths // 10 for tenths in (10, 6, 3)))
        bench.errors = cycle((0.0,))
        return bench


INSTRUMENTS = (
    Instrument("0.1 mg, 220 g", 220, 4),
    Instrument("1 mg, 620 g", 620, 3),
    Instrument("0.01 g, 2.2 kg", 2200, 2),
    Instrument("0.1 g, 6.2 kg", 6200, 1),
    Instrument("100 g cell", 100),
    Instrument("1 kg cell", 1000),
)
