"""`pykno station` as its own process, with a balance in another."""

import errno
import json
import os
import signal
import socket
import time

import pytest
import serial

from pykno.errors import Fault
from pykno.storage.settings import Settings
from pykno_host.cli import main
from pykno_host.folder import Folder
from pykno_host.laptop.balance_line import BalanceLine
from pykno_host.laptop.station import LaptopStation
from pykno_host.panel.links import LaptopLink
from pykno_host.station.link import Link
from tools.benchmark import station as killing
from tools.sim_picture import running_sim
from tools.station.balance import running_balance
from tools.station.client import Client


def scale(client, **wanted):
    return client.wait(lambda view: wanted.items() <= view.get("scale", {}).items())


def test_kills_lose_nothing_and_the_measurement_is_offered_again():
    figures = killing.kill(6)
    detail = figures.pop("kill_detail")
    assert set(figures.values()) == {0}
    assert detail["confirmed"] + detail["offers"] >= 2


def take_a_zero(client):
    client.choose("Measure", "Liquids", "Density cup", "No name", "New pycnometer")
    for words, text in [("Volume", "100"), ("U", "0.02"), ("k", "2"), ("xpansion", "0")]:
        client.enter(words, text)
    client.choose("calibrated")
    client.enter("Due", "0000-00-00")
    client.see("Clear the pan")
    client.act("key", key="ok")
    client.see("dry cup")


@pytest.mark.parametrize("wire", ["pty", "socket"])
def test_a_pulled_cable_is_named_and_puts_the_zero_in_doubt(wire, polling, balance):
    client = Client(polling.url)
    take_a_zero(client)
    balance.show("200.00")
    scale(client, value="200.00", stable=True)
    balance.set_plugged(False)
    view = scale(client, fault="Balance unplugged")
    assert "value" not in view["scale"]
    assert "connection to the balance was lost" in view["notices"][0]
    client.act("key", key="ok")  # It must not be kept for when the balance is back.
    balance.show("201.00")
    balance.set_plugged(True)
    assert "dry cup" in json.dumps(scale(client, value="201.00", stable=True)["step"])
    client.act("key", key="ok")
    client.see("zero may have changed")


@pytest.mark.parametrize("wire", ["pty", "socket"])
def test_weights_that_came_while_the_laptop_slept_are_not_taken(wire, polling, balance):
    client = Client(polling.url)
    take_a_zero(client)
    polling.process.send_signal(signal.SIGSTOP)
    balance.show("555.00")
    balance.set_streaming(True)
    time.sleep(3.5)
    balance.set_streaming(False)
    balance.show("200.00")
    polling.process.send_signal(signal.SIGCONT)
    seen = []
    view = client.wait(
        lambda v: seen.append(v.get("scale", {})) or seen[-1].get("value") == "200.00"
    )
    assert "555.00" not in [state.get("value") for state in seen]
    assert "Laptop was asleep" in [state.get("fault") for state in seen]
    assert "slept" in view["notices"][0]
    assert client.act("dismiss")["notices"] == []
    client.act("key", key="ok")
    client.see("zero may have changed")


def test_a_make_is_confirmed_for_one_port_only(start, balance, tmp_path):
    with start("--balance", balance.port, "--make", "sics") as station:
        scale(Client(station.url), stable=True)
    assert set(balance.received().split()) == {b"SI"}
    with start("--balance", balance.port) as station:
        scale(Client(station.url), stable=True)
    with running_balance(tmp_path / "other") as other, start("--balance", other.port) as station:
        Client(station.url).see("Welcome")
        time.sleep(1)
        assert other.received() == b""


def even(text):
    return "".join(chr(ord(c) | (bin(ord(c)).count("1") & 1) << 7) for c in text)


@pytest.mark.parametrize("wire", ["pty", "socket"])
def test_a_seven_bit_make_on_a_port_that_has_no_parity(wire, start, balance):
    balance.speak("ST,+00123.45  g", "Q\r\n")
    with start("--balance", balance.port, "--make", "and") as station:
        scale(Client(station.url), value="123.45", stable=True)


def test_settings_offer_only_the_parts_that_a_laptop_has(polling):
    client = Client(polling.url)
    client.choose("Settings", "Station")
    labels = client.see("Set up again")["step"]["choices"]["labels"]
    assert [label[0] for label in labels] == ["Sound", "Set up again"]


def test_a_converter_that_leaves_the_parity_bit_on(start, balance):
    balance.speak(even("ST,+00123.45  g\r"), "never")
    balance.set_streaming(True)
    with start("--balance", balance.port, "--make", "and") as station:
        scale(Client(station.url), value="123.45")
        # Its first request can go out before any byte has shown what the converter does.
        asked, end = balance.received().count(b"\n"), time.monotonic() + 60
        while balance.received().count(b"\n") < asked + 2 and time.monotonic() < end:
            time.sleep(0.1)
    assert balance.received().endswith(even("Q\r\n").encode("latin-1"))


class Port:
    """Each read gives the next piece. One that is a number is milliseconds of sleep."""

    def __init__(self, *pieces):
        self.pieces, self.now = list(pieces), 0

    def read(self, size):
        if isinstance(self.pieces[0], int):
            self.now += self.pieces.pop(0)
        return self.pieces.pop(0)

    def close(self):
        pass


def line_on(port, framing):
    line = BalanceLine()
    line.use("port", "socket://", port, b"")
    line.set_format(2400, framing)
    return line


def test_a_byte_of_noise_does_not_spoil_the_parity_of_later_lines():
    port = Port(b"\xff", b"ST,+00123.45  g\r", b"\n", b"ST,+00123.46  g\r\n")
    line = line_on(port, "7E1")
    while port.pieces:
        line.poll(lambda: port.now)
        last = line.read()
    assert last == even("ST,+00123.46  g\r\n").encode("latin-1")


def test_a_sleep_that_begins_just_before_the_port_is_read():
    port = Port(b"", 60_000, b"S S     555.00 g\r\n")
    line = line_on(port, "8N1")
    line.poll(lambda: port.now)
    line.poll(lambda: port.now)
    with pytest.raises(Fault, match="asleep"):
        line.read()
    line.close()


def test_a_fault_of_the_port_ends_once_the_port_is_open(balance, tmp_path):
    folder = Folder(tmp_path / "data", "station")
    station = LaptopStation(folder, None)
    link = LaptopLink(station, 60)
    station.connect(balance.port)
    station.disconnect()
    assert link.ask("screen")["scale"]["fault"] == "No balance chosen"
    station.connect(balance.port)
    assert "fault" not in link.ask("screen")["scale"]
    station.close()
    folder.close()


def test_no_old_weight_is_shown_while_set_up_listens(polling):
    client = Client(polling.url)
    scale(client, stable=True)
    client.choose("Settings", "Balance", "Find balance")
    client.see("light load")
    client.act("key", key="ok")
    assert "value" not in client.see("PRINT")["scale"]


def test_the_other_commands_find_it_and_it_keeps_to_its_parts(
    balance, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    with running_sim(None, "--balance", balance.port, "--make", "sics", name="station") as station:
        client = Client(station.url)
        scale(client, stable=True)
        assert main(["doctor"]) == 0
        assert "Laptop" in capsys.readouterr().out
        assert main(["config", "pull", "site.toml"]) == 0
        text = (tmp_path / "site.toml").read_text("utf-8")
        changed = text.replace('probe = "none"', 'probe = "ds18b20"').replace("9.81", "9.806")
        (tmp_path / "site.toml").write_text(changed, "utf-8")
        assert main(["config", "push", "site.toml"]) == 0
        assert main(["records", "pull", "--archive", "a.sqlite"]) == 0
        assert main(["records", "verify", "--archive", "a.sqlite"]) == 0
        with Link(station.port) as link:
            link.ask("key", key="ok")
        client.see("Which method?")
        assert main(["flash"]) == 2
        settings = Settings(client.view()["folder"] + "/flash")
    assert (settings.text("gravity"), settings.text("probe")) == ("9.806", "none")
    assert settings.root.startswith(str(tmp_path))
    assert main(["records", "pull", "--archive", "a.sqlite"]) == 2


def test_only_its_own_page_can_read_or_drive_it(polling):
    stranger = Client(polling.url.partition("#")[0] + "#guess")
    for path in ("view", "results.json", "results.xlsx", "report.pdf", "heard.bin"):
        with pytest.raises(ValueError, match="whole address that pykno station"):
            stranger.get(path)
    with pytest.raises(ValueError, match="whole address"):
        stranger.act("key", key="ok")
    client = Client(polling.url)
    for do, fields in [
        ("free", {}),
        ("connect", {"port": "spy://x"}),
        ("type", {"text": "x" * 300}),
    ]:
        with pytest.raises(ValueError, match=r"no such action|listed port|Not accepted"):
            client.act(do, **fields)


def test_what_cannot_be_used_is_refused_with_its_remedy(polling, balance, tmp_path, capsys):
    Folder(tmp_path / "sim").close()
    (tmp_path / "file").touch()
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        for flags, words in [
            (["--folder", tmp_path / "data"], "another pykno station is using it"),
            (["--folder", tmp_path / "sim"], "holds other files"),
            (["--balance", tmp_path / "none"], "no such port. Plug the balance in"),
            (["--balance", tmp_path / "file"], "not a serial port"),
            (["--balance", balance.port], "another program has this port open; close it"),
            (["--balance", f"socket://127.0.0.1:{closed.getsockname()[1]}"], "Check its address"),
            (["--balance", "socket://balance"], "socket://HOST:PORT"),
            (["--port", tmp_path / "none"], "no such port"),
            (["--port", "x", "--make", "sics"], "this option is for --balance"),
        ]:
            command = ["station", "--no-browser", "--folder", tmp_path / "new", *flags]
            assert main(list(map(str, command))) == 2
            assert words in capsys.readouterr().err


@pytest.mark.parametrize(
    ("error", "remedy"),
    [
        (serial.SerialException(errno.EACCES, "Permission denied"), "join the group dialout"),
        # As pyserial words them on Windows.
        (
            serial.SerialException(
                "could not open port 'COM3': PermissionError(13, 'Zugriff verweigert', None, 5)"
            ),
            "close it",
        ),
        (
            serial.SerialException("could not open port 'COM3': FileNotFoundError(2, '', None, 2)"),
            "Plug the balance in",
        ),
    ],
)
def test_a_port_that_the_system_will_not_open(error, remedy, tmp_path, monkeypatch, capsys):
    def refuse(*_, **__):
        raise error

    monkeypatch.setattr(serial, "serial_for_url", refuse)
    assert main(["station", "--folder", str(tmp_path / "d"), "--balance", "COM3"]) == 2
    assert remedy in capsys.readouterr().err


def test_a_record_is_on_the_disk_before_it_is_confirmed(tmp_path, monkeypatch):
    folder, synced, fsync = Folder(tmp_path, "station"), [], os.fsync
    monkeypatch.setattr(os, "fsync", lambda fd: synced.append(os.fstat(fd)) or fsync(fd))
    LaptopStation(folder, None).close()  # Its first settings make a record.
    folder.close()
    for path in (folder.flash / "records.bin", folder.flash / "settings.jsonl", folder.flash):
        now = path.stat()
        assert (now.st_ino, now.st_size) in [(then.st_ino, then.st_size) for then in synced]


def test_bare_pykno_shows_the_help(capsys):
    assert main([]) == 0
    assert "station" in capsys.readouterr().out
