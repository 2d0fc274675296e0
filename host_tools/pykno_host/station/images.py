"""Reads an image of MicroPython, and refuses one that would not start."""

import hashlib
import re
import struct
from dataclasses import dataclass
from pathlib import Path

from pykno.errors import Refusal
from pykno_host.station.chips import CHIPS, Chip

DOWNLOADS = (
    "download MicroPython from https://micropython.org/download/ (RPI_PICO, RPI_PICO_W, RPI_PICO2 "
    "or RPI_PICO2_W as a .uf2 file; ESP32_GENERIC or ESP32_GENERIC_S3 as a .bin file), and give "
    "it with --image"
)

_LARGEST = 8 << 20
_DAMAGED = "the file is cut short or damaged; download it again"
_OTHER_CHIP = "it is for another chip than " + ", ".join(chip.name for chip in CHIPS)
_VERSION = re.compile(rb"MicroPython v(\d{1,3})\.(\d{1,3})")

_UF2_START, _UF2_END, _UF2_BLOCK = b"UF2\nWQ]\x9e", b"0o\xb1\n", 512
_ANY_RP2350 = 0xE48BFF57  # The family of one extra block that may come before an RP2350's image.

_ESP_START = b"\xe9"
_TABLE_AT, _TABLE_ROW, _ROW_START, _APPLICATION = 0x8000, 32, b"\xaa\x50", 0


@dataclass(frozen=True)
class Image:
    path: Path
    chip: Chip
    data: bytes


def read_image(path: Path) -> Image:
    """Raises Refusal."""
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST + 1)
    except OSError as error:
        raise Refusal(str(path), error.strerror or "cannot be read") from None
    if len(data) > _LARGEST or not data.startswith((_UF2_START, _ESP_START)):
        raise Refusal(path.name, "this file is not a MicroPython image; " + DOWNLOADS)
    try:
        chip, program = _from_uf2(data) if data.startswith(_UF2_START) else _from_bin(data)
    except struct.error:
        raise Refusal(path.name, _DAMAGED) from None
    except ValueError as error:
        raise Refusal(path.name, str(error)) from None
    if b"MicroPython" not in program:
        raise Refusal(path.name, "this file is not a MicroPython image; " + DOWNLOADS)
    version = _VERSION.search(program)
    if version and (int(version[1]), int(version[2])) < chip.oldest:
        oldest = "{}.{}".format(*chip.oldest)
        raise Refusal(path.name, f"this image is {version[0].decode()}; download {oldest} or later")
    return Image(path, chip, data)


def _from_uf2(data: bytes) -> tuple[Chip, bytes]:
    """Return the chip and the program. Raises ValueError or struct.error."""
    blocks = [data[at : at + _UF2_BLOCK] for at in range(0, len(data), _UF2_BLOCK)]
    # A download that stopped may leave a file of the full length, with zeros at its end.
    if not all(block.startswith(_UF2_START) and block[508:] == _UF2_END for block in blocks):
        raise ValueError(_DAMAGED)
    if struct.unpack_from("<I", data, 28)[0] == _ANY_RP2350:
        del blocks[0]
    heads = [struct.unpack_from("<4I", block, 16) for block in blocks]
    if not heads:
        raise ValueError(_DAMAGED)
    chip = next((chip for chip in CHIPS if heads[0][3] in chip.families), None)
    if chip is None:
        raise ValueError(_OTHER_CHIP + ". An ESP32 takes the .bin file")
    if any((number, count) != (at, len(heads)) for at, (_, number, count, _) in enumerate(heads)):
        raise ValueError(_DAMAGED)
    return chip, b"".join(block[32 : 32 + head[0]] for block, head in zip(blocks, heads))


def _from_bin(data: bytes) -> tuple[Chip, bytes]:
    """A whole image is a bootloader, a table of partitions and an application."""
    image_id = struct.unpack_from("<H", data, 12)[0]
    chip = next((chip for chip in CHIPS if chip.image_id == image_id), None)
    if chip is None:
        raise ValueError(_OTHER_CHIP)
    _check_program(data)
    at = _TABLE_AT - chip.offset
    while data.startswith(_ROW_START, at):
        kind, _, offset = struct.unpack_from("<BBI", data, at + 2)
        if kind == _APPLICATION:
            application = data[offset - chip.offset :]
            _check_program(application)
            return chip, application
        at += _TABLE_ROW
    if len(data) < at + _TABLE_ROW:
        raise ValueError(_DAMAGED)
    raise ValueError("it has no bootloader, as in an .app-bin file; download the .bin file")


def _check_program(data: bytes) -> None:
    """Follow its segments to its end, as esptool's "Firmware Image Format" describes them."""
    segments, has_digest = struct.unpack_from("<xB21xB", data)
    end = 24
    for _ in range(segments):
        end += 8 + struct.unpack_from("<I", data, end + 4)[0]
    end += 16 - end % 16  # Padding, and a checksum.
    digest = hashlib.sha256(data[:end]).digest() if has_digest else b""
    if not data.startswith(_ESP_START) or len(data) < end or not data.startswith(digest, end):
        raise ValueError(_DAMAGED)
