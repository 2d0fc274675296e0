"""`pykno flash`, on a folder that stands for the board. No port or drive of the laptop is used."""

import contextlib
import itertools
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest
from mpremote.transport import TransportError
from mpremote.transport_serial import SerialTransport

from pykno.errors import Refusal
from pykno_host.cli import main
from pykno_host.station import backups, bootloaders, imaging, ports, repl
from tests.support.folder_board import FolderBoard
from tests.support.images import RP2350, esp_image, uf2

OLD = {"pykno.bin": b"old" * 9000, "boot.py": b"# pykno 1", "main.py": b"# pykno"}
NEW = {"pykno.bin": b"new" * 12000, "boot.py": b"# pykno 2", "main.py": b"# pykno"}
STORED = {"records/000140.bin": bytes(range(256)) * 20, "settings.jsonl": "Größe".encode()}
PORT = ports.Port("the board", None)
HELLO = {"station": "1a2b", "firmware": "1", "last": 140, "freed": 0, "results_left": None}


@pytest.fixture
def board(flash, tmp_path, monkeypatch):
    """A station with the old firmware. Any image wipes a Pico, and only --erase an ESP32."""
    board, drive = FolderBoard(flash), tmp_path / "drive"
    board.put(OLD | STORED)
    board.images, board.is_waiting = 0, False
    drive.mkdir()
    (drive / "INFO_UF2.TXT").write_text("Board-ID: RPI-RP2\n")
    board.on_bootloader = lambda: setattr(board, "is_waiting", True)

    def write(image, place, erase=True):
        board.images, board.is_waiting, board.answers = board.images + 1, False, True
        if erase:
            board.wipe()

    def link(*_):
        return contextlib.nullcontext(SimpleNamespace(ask=lambda _: HELLO))

    monkeypatch.setattr(repl, "raw_repl", board.raw_repl)
    monkeypatch.setattr(ports, "candidates", lambda: [] if board.is_waiting else [PORT])
    monkeypatch.setattr(imaging, "_opens", lambda _: not board.is_waiting)
    monkeypatch.setattr(imaging, "_LOOK_EVERY_S", 0)
    monkeypatch.setattr(imaging, "_FORMATTING_S", 0)
    monkeypatch.setattr(bootloaders, "boot_drives", lambda: [drive] * board.is_waiting)
    monkeypatch.setattr(bootloaders, "check_esptool", lambda: None)
    monkeypatch.setattr(bootloaders, "write_pico", write)
    monkeypatch.setattr(bootloaders, "write_esp32", write)
    monkeypatch.setattr(backups, "usual_folder", lambda: tmp_path / "station")
    monkeypatch.setattr("pykno_host.commands.flash.Link", link)
    monkeypatch.setattr("pykno_host.building.compile.firmware_files", lambda _: NEW)
    return board


@pytest.fixture
def run(board, capsys, saver):
    def flash(*flags, image=None, status=0):
        flags += ("--image", saver("image")(image)) if image else ()
        found = main(["flash", *map(str, flags)])
        printed = "".join(capsys.readouterr())
        assert status in (found, None), printed
        return printed

    return flash


def copies(tmp_path):
    return sorted((tmp_path / "backups").glob("*.zip"))


def test_it_keeps_settings_and_a_strangers_script_and_drops_the_old_folder(run, board):
    board.put({"pykno/ui/home.mpy": b"M", "main.py": b"blink()"})
    assert "main.py.before-pykno" in run()
    assert board.files() == NEW | STORED | {"main.py.before-pykno": b"blink()"}
    assert "had this firmware already" in run()


@pytest.mark.parametrize(("blocks", "has_room_for_both"), [(256, True), (23, False)])
def test_cut_off_anywhere_it_loses_nothing_and_can_be_run_again(
    run, board, blocks, has_room_for_both
):
    board.size = 4096 * blocks
    for steps in itertools.count(0, 2):
        board.put(OLD)
        board.steps_left = steps
        if "Verified" in (printed := run(status=None)):
            break
        assert STORED.items() <= board.files().items()
        assert board.files().get("pykno.bin") in (OLD["pykno.bin"], NEW["pykno.bin"], None)
        assert "pykno.bin" in board.files() or not has_room_for_both
        board.steps_left = None
        run()
        assert board.files() == NEW | STORED
    assert steps > 20
    assert ("old firmware is deleted first" in printed) != has_room_for_both


@pytest.mark.parametrize("image", [None, uf2()], ids=["no image", "an image"])
def test_a_station_that_is_too_full_is_left_as_it_was_and_told_the_way_on(run, board, image):
    board.size = 4096 * 16
    assert "records pull --free" in run(image=image, status=2)
    assert board.files() == OLD | STORED


def test_a_station_with_little_room_left_is_told_to_pull(run, monkeypatch):
    monkeypatch.setitem(HELLO, "results_left", 0)
    assert "room for about 0 more results. Run 'pykno records pull'" in run()


def test_a_damaged_upload_replaces_nothing(run, board):
    board.spoil = lambda code: code.replace("bmV3", "bmV4", 1)
    assert "damaged while it was sent" in run(status=2)
    assert OLD.items() <= board.files().items()


@pytest.mark.parametrize(
    ("machine", "version", "said"),
    [
        ("Pico with RP2040", (1, 22, 0), "has 1.22, and needs 1.24"),
        ("Pico2 with RP2350", (1, 25, 0), "has 1.25, and needs 1.26"),
        ("ESP32C3 module with ESP32C3", (1, 28, 0), "not on this ESP32C3"),
    ],
)
def test_a_board_that_cannot_run_it_is_refused(run, board, machine, version, said):
    board.about._machine, board.about.version = machine, version
    assert said in run(status=2)
    assert board.files() == OLD | STORED


@pytest.mark.parametrize(("chip", "control"), [("RP2040", 0x40058000), ("RP2350", 0x400D8000)])
def test_the_watchdog_that_a_crash_left_counting_is_stopped(run, board, chip, control):
    board.about._machine, board.machine.mem32[control] = "Pico with " + chip, 0x47000000
    run()
    assert board.machine.mem32[control] == 0x07000000


def test_files_that_an_image_wipes_are_put_back(run, board, tmp_path):
    assert "put back" in run(image=uf2())
    assert (board.images, board.files()) == (1, NEW | STORED)
    with zipfile.ZipFile(*copies(tmp_path)) as copy:
        assert copy.read("files/records/000140.bin") == STORED["records/000140.bin"]


@pytest.mark.parametrize("image", [uf2(), None], ids=["with the image", "without"])
def test_cut_off_anywhere_around_an_image_a_second_run_loses_nothing(run, board, image):
    for steps in itertools.count(0, 3):
        board.put(OLD)
        board.steps_left = steps
        if "Verified" in run(image=uf2(), status=None):
            break
        board.steps_left = None
        run(image=image)
        assert board.files() == NEW | STORED
    assert steps > 60


def test_no_image_is_written_unless_the_copy_is_true_and_the_chip_is_right(run, board):
    assert "the board has an RP2040" in run(image=uf2(RP2350), status=2)
    board.spoil = lambda code: code.replace("file.read(3072)", "file.read(3072)[1:]")
    assert "damaged while it was sent" in run(image=uf2(), status=2)
    assert (board.images, board.is_waiting, board.files()) == (0, False, OLD | STORED)


def test_a_copy_never_replaces_what_the_station_stored_later(run, board, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(bootloaders, "boot_drives", list)
        assert "drive did not appear" in run("--timeout", 0.01, image=uf2(), status=2)
    later = {"records.bin": b"later", "settings.jsonl": b"later"}
    board.put(later)
    board.is_waiting = False
    assert "left as they are" in run()
    assert board.files() == NEW | STORED | later


def test_files_that_do_not_fit_wait_for_the_earlier_image(run, board):
    board.on_bootloader = lambda: vars(board).update(is_waiting=True, size=4096 * 14)
    assert "the image that the board had before" in run(image=uf2(), status=2)
    board.on_bootloader = lambda: vars(board).update(is_waiting=True, size=1 << 20)
    run(image=uf2())
    assert board.files() == NEW | STORED


def test_a_copy_that_has_gone_stops_the_command_until_the_user_gives_it_up(run, board, tmp_path):
    board.on_bootloader = lambda: vars(board).update(is_waiting=True, steps_left=1)
    run(image=uf2(), status=2)
    board.steps_left = None
    copies(tmp_path)[0].unlink()
    Path(run(status=2).split("delete ")[1].strip()).unlink()
    run()
    assert board.files() == NEW


def test_restore_first_saves_what_it_replaces(run, board, tmp_path):
    run(image=uf2())
    board.put({"records.bin": b"later"})
    run("--restore", copies(tmp_path)[0])
    assert board.files() == NEW | STORED
    assert backups.read_backup(copies(tmp_path)[1])["records.bin"] == b"later"

    copies(tmp_path)[0].write_bytes(copies(tmp_path)[0].read_bytes()[:-30])
    assert "this file is damaged" in run("--restore", copies(tmp_path)[0], status=2)


@pytest.mark.parametrize(("answer", "images"), [("", 0), ("y", 1)])
def test_a_pico_that_cannot_be_asked_gets_an_image_only_if_the_user_agrees(
    run, board, monkeypatch, answer, images
):
    board.is_waiting = True
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr("builtins.input", lambda _: answer)
    assert "without BOOTSEL" in run(image=uf2(), status=None)
    assert board.images == images


@pytest.mark.parametrize(("flags", "said"), [((), "were kept"), (("--erase",), "put back")])
def test_an_esp32_is_erased_only_when_asked_and_keeps_its_files(run, board, flags, said):
    board.about._machine = "Generic ESP32 module with ESP32"
    assert said in run(*flags, image=esp_image())
    assert board.files() == NEW | STORED


def test_an_esp32_with_other_firmware_is_installed_with_erase(run, board):
    board.about._machine, board.answers = "Generic ESP32S3 module with ESP32S3", False
    assert "no files were saved" in run("--erase", image=esp_image(9, offset=0))
    assert board.files() == NEW


@pytest.mark.parametrize("image", [None, uf2()], ids=["no image", "a Pico's"])
def test_erase_needs_an_esp32s_image(run, image):
    assert "works only with --image on an ESP32" in run("--erase", image=image, status=2)


def test_erase_is_offered_to_an_esp32_that_cannot_read_its_files(monkeypatch):
    """The words are those of MicroPython's inisetup.py."""

    def enter(transport):
        print(b"The filesystem appears to be corrupted. If you had important data there, you\r\n")
        raise TransportError("could not enter raw repl")

    monkeypatch.setattr(SerialTransport, "enter_raw_repl", enter)
    with pytest.raises(Refusal, match="--image FILE --erase"), repl.raw_repl("loop://", 1):
        pytest.fail("no code can be run")
