"""A DS3231 with its battery, at the level of its registers."""

from pykno_host.sim.chips import RegisterChip
from pykno_host.sim.virtual_time import VirtualTime

_STATUS, _STOPPED = 0x0F, 0x80


class DS3231Model(RegisterChip):
    """It comes new, having never been set. Only `lose_battery` stops it."""

    plugged = False
    address = 0x68

    def __init__(self, time: VirtualTime) -> None:
        self._time = time
        self.lose_battery()

    def lose_battery(self) -> None:
        self.registers = bytearray(
            b"\x00\x00\x00\x01\x01\x01\x00" + bytes(7) + b"\x1c\x88\x00\x16\x40"
        )
        self._counted_us = self._time.us

    def set_time(self, time: str) -> None:
        """Have it running from a time such as "2027-03-04T14:05:00"."""
        year, month, day, hour, minute, second = (
            int(time[at : at + 2], 16) for at in range(2, 19, 3)
        )
        self.write(bytes((0, second, minute, hour, 1, day, month, year)))
        self.put(_STATUS, 0)

    def get(self, register: int) -> int:
        self._count()
        return self.registers[register]

    def put(self, register: int, byte: int) -> None:
        self._count()
        if register == 0:
            self._counted_us = self._time.us
        kept = self.registers[_STATUS] | ~_STOPPED if register == _STATUS else 0xFF
        self.registers[register] = byte & kept  # The stop flag can only be cleared.

    def _count(self) -> None:
        registers = self.registers
        carry = (self._time.us - self._counted_us) // 1_000_000
        self._counted_us += 1_000_000 * carry
        for at, size in ((0, 60), (1, 60), (2, 24)):
            if carry:
                carry, value = divmod(_number(registers[at]) + carry, size)
                registers[at] = _bcd(value)
        for _ in range(carry):
            day, month, year = (_number(registers[at]) for at in (4, 5, 6))
            days = (31, 28 + (year % 4 == 0), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)[month - 1]
            day, month = (day + 1, month) if day < days else (1, month + 1)
            registers[4:7] = bytes(
                (_bcd(day), _bcd((month - 1) % 12 + 1), _bcd(year + month // 13))
            )


def _number(bcd: int) -> int:
    return bcd // 16 * 10 + bcd % 16


def _bcd(number: int) -> int:
    return number // 10 * 16 + number % 10
