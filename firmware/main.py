"""What MicroPython runs at power-on."""

import sys

from pykno.boards import board_for

# The board comes first: it takes its buffers while the heap is whole, and tunes the collector.
board = board_for(sys.implementation._machine)

from pykno.station import Station  # noqa: E402

Station(board).run()
