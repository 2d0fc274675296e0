"""Writes an image: to a Pico's drive, or through esptool to an ESP32."""

import importlib.util
import os
import string
import subprocess
import sys
from pathlib import Path

from pykno.errors import Refusal
from pykno_host.station.chips import CHIPS, Chip
from pykno_host.station.images import Image

_MOUNT_FOLDERS = ("media", "media/*", "run/media/*", "Volumes")


def boot_drives() -> list[Path]:
    """Return where each Pico that is waiting for an image is mounted."""
    if os.name == "nt":
        places = [Path(f"{letter}:/") for letter in string.ascii_uppercase[2:]]
    else:
        patterns = (f"{at}/{chip.drive}*" for at in _MOUNT_FOLDERS for chip in CHIPS if chip.drive)
        places = [place for pattern in patterns for place in Path("/").glob(pattern)]
    return [place for place in places if chip_at(place)]


def chip_at(drive: Path) -> Chip | None:
    """Return the chip that waits for an image on this drive, if one does."""
    try:
        about = (drive / "INFO_UF2.TXT").read_text(errors="replace")
    except OSError:
        return None
    return next((chip for chip in CHIPS if chip.drive and chip.drive in about), None)


def check_chip(image: Image, chip: Chip) -> None:
    if chip != image.chip:
        reason = f"this image is for an {image.chip.name}, and the board has an {chip.name}"
        raise Refusal(image.path.name, reason)


def check_drive(image: Image, drive: Path) -> None:
    chip = chip_at(drive)
    if chip is None:
        raise Refusal(
            str(drive), "this is not a Pico's drive. Hold BOOTSEL while plugging the Pico in"
        )
    check_chip(image, chip)


def write_pico(image: Image, drive: Path) -> None:
    """The Pico restarts by itself at the last block."""
    check_drive(image, drive)
    try:
        (drive / "micropython.uf2").write_bytes(image.data)
    except OSError as error:
        if chip_at(drive):  # Otherwise it has gone only because the image was whole.
            raise Refusal(str(drive), error.strerror or "cannot be written") from None


def check_esptool() -> None:
    if importlib.util.find_spec("esptool") is None:
        raise Refusal(
            "esptool",
            f'this program is needed to write an ESP32\'s image. Run: "{sys.executable}" -m '
            "pip install esptool",
        )


def write_esp32(image: Image, device: str, erase: bool) -> None:
    """With `erase`, the whole flash is erased first. esptool itself refuses another chip."""
    chip = image.chip.name.lower().replace("-", "")
    command = [sys.executable, "-m", "esptool", "--chip", chip, "--port", device, "write_flash"]
    command += ["--erase-all"] * erase + [hex(image.chip.offset), str(image.path.absolute())]
    if subprocess.run(command, check=False).returncode:
        advice = "Hold BOOT, press RESET or EN, and flash again. The port may then have a new name"
        raise Refusal(device, f"esptool failed. {advice}")
