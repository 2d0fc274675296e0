"""A stand-in for a MicroPython image."""

import struct


def uf2(family=0xE48BFF56, blocks=2):
    head = struct.pack("<8I", 0x0A324655, 0x9E5D5157, 0x2000, 0x10000000, 256, 0, blocks, family)
    return head.ljust(512, b"\0") * 2
