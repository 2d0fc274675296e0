"""`pykno sim` as its own process: who may reach it, and how it starts and stops."""

import http.client
import json
import signal
import socket
from urllib.parse import urlsplit

import pytest

from pykno.link import lines
from pykno_host.cli import main
from pykno_host.station.link import Link, Silence
from tools.sim_picture import running_sim


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("sim")


@pytest.fixture(scope="module")
def sim(folder):
    with running_sim(folder) as running:
        yield running


def ask(sim, path, body=None, method=None, **changes):
    """Send what the page would, but for the `changes` to its headers."""
    url = urlsplit(sim.url)
    headers = {"Origin": f"http://{url.netloc}", "X-Pykno-Token": url.fragment}
    headers |= {name.replace("_", "-"): value for name, value in changes.items()}
    connection = http.client.HTTPConnection(url.netloc, timeout=30)
    method = method or ("POST" if body else "GET")
    connection.request(method, path, body, {k: v for k, v in headers.items() if v is not None})
    with connection.getresponse() as response:
        return response.status, response.read().decode(), response.headers


def do(sim, name):
    status, text, _ = ask(sim, "/do", json.dumps({"do": name}))
    assert status == 200, text
    return json.loads(text)


@pytest.mark.parametrize(
    "changes",
    [
        dict(X_Pykno_Token=None),
        dict(X_Pykno_Token="wröng"),
        dict(Origin="http://other.example"),
        dict(Origin="http://127.0.0.1:1"),
        dict(Origin="null"),
        dict(Host="other.example", Origin="http://other.example"),
    ],
)
def test_other_pages_can_neither_read_nor_drive_it(sim, changes):
    for path, body in (("/view", None), ("/do", '{"do": "power:cut"}')):
        status, text, _ = ask(sim, path, body, **changes)
        assert (status, list(json.loads(text))) == (403, ["error"])
    assert json.loads(ask(sim, "/view")[1])["is_on"]


def test_it_gives_no_leave_to_other_sites_and_its_files_no_token(sim):
    for path, method in (("/", "GET"), ("/main.js", "GET"), ("/do", "OPTIONS")):
        status, text, headers = ask(sim, path, method=method, X_Pykno_Token=None)
        assert status == (200 if method == "GET" else 501)
        assert urlsplit(sim.url).fragment not in text
        assert not [name for name in headers if name.startswith("Access-Control")]
        policy = headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy
        assert "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("/../server.py", None, 404),
        ("/view?after=x", None, 404),
        ("/do", "[1]", 400),
        ("/do", "[" * 1000, 400),
        ("/do", '{"do": "fly"}', 400),
        ("/do", " " * 1025, 413),
    ],
    ids=range(6),
)
def test_bad_requests_are_refused(sim, path, body, status):
    assert ask(sim, path, body)[0] == status


def test_a_web_request_to_the_usb_port_is_no_command(sim):
    address = urlsplit(sim.port)
    command = lines.encode({"id": 1, "do": "time", "time": "2090-01-01T00:00:00"})
    for opening in (b"POST / HTTP/1.1\r\nHost: x\r\n\r\n", b"\x16\x03\x01\x02\x00"):
        with socket.create_connection((address.hostname, address.port), 30) as page:
            page.sendall(opening + b"\n" + command)
            assert page.recv(100) == b""
    # One that a browser opened ahead, and never uses, does not keep the laptop out.
    with socket.create_connection((address.hostname, address.port)), Link(sim.port, 30) as link:
        assert "2020" < link.ask("parts", 4)["time"]["value"] < "2090"


def test_laptop_commands_reach_it_while_its_cable_is_in(sim, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYKNO_ARCHIVE", raising=False)
    port = ["--port", do(sim, "exercise:air-by-weights")["port"], "--timeout", "30"]
    assert port[1] == sim.port
    assert main(["config", "pull", "bench.toml", *port]) == 0
    config = tmp_path / "bench.toml"
    config.write_text(config.read_text("utf-8").replace("Trainee", "Night shift"), "utf-8")
    assert main(["config", "push", "bench.toml", "--remove", *port]) == 0

    screens = []
    while not (view := json.loads(ask(sim, "/view")[1]))["result"] and len(screens) < 200:
        screens += view["rows"][1:2]
        name = view["hint"]["action"] or "time:moment"
        do(sim, name)
        do(sim, "release:" + (name[4:] if name.startswith("key:") else "ok"))
    assert "Night shift" in screens
    assert main(["report", *port]) == main(["records", "pull", *port]) == 0
    assert (tmp_path / f"report-{view['result']['number']}.pdf").exists()

    do(sim, "pull:usb")
    with pytest.raises(Silence), Link(sim.port) as link:
        link.ask("hello")
    do(sim, "plug:usb")


def test_what_is_in_use_or_not_its_own_is_refused(sim, folder, tmp_path, capsys):
    (tmp_path / "thesis.txt").write_text("mine")
    new = ["--folder", str(tmp_path / "new")]
    for flags, words in (
        (["--folder", str(folder), "--new", "blank"], "another pykno sim is using it"),
        (["--folder", str(tmp_path), "--new", "blank"], "this folder holds other files"),
        (["--folder", str(tmp_path / "thesis.txt")], "this is a file"),
        ([*new, "--http-port", str(urlsplit(sim.url).port)], "is in use"),
        ([*new, "--usb-port", str(urlsplit(sim.port).port)], "is in use"),
    ):
        assert main(["sim", "--no-browser", *flags]) == 2
        assert words in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.txt"]
    assert not list(folder.glob("earlier*"))


def test_ctrl_c_stops_it_and_frees_its_folder(tmp_path, capfd):
    tokens = set()
    for _ in range(2):
        with running_sim(tmp_path, "--new", "blank") as sim:
            tokens.add(urlsplit(sim.url).fragment)
            assert do(sim, "cup:pan")["grams"] == "200.000"
            sim.process.send_signal(signal.SIGINT)
            assert (sim.process.wait(30), "Stopped" in sim.process.stdout.read()) == (0, True)
    assert (len(tokens), capfd.readouterr().err) == (2, "")
