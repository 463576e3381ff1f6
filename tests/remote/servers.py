"""Servers on the loopback interface, real and mock. Each is a context that gives its HOST:PORT."""

import contextlib
import http.server
import select
import shutil
import socket
import subprocess
import tempfile
import threading
import time
from pathlib import Path

from breve_test import iso2709

SETTINGS = Path(__file__).parent / "settings"

# Umlaut (4/9) and trema (4/8) look alike in Unicode, so only the very bytes keep them apart.
MARKED = iso2709([
    (b"001", b"MARKED"),
    (b"010", b"  \x1fa0306406152"),
    (b"011", b"  \x1fa0378-5955"),
    (b"100", b"  \x1fa20260101d1987    m  y0frey0103    ba"),
    (b"200", b"1 \x1fa\x88Le \x89No\xc8el de M\xc9uller \xc1a \xe8\xc2od\xc2z"),
    (b"210", b"  \x1fd1987"),
])


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextlib.contextmanager
def program(*command, folder):
    """One of YAZ's servers, in a single process."""
    port = free_port()
    with subprocess.Popen([*command, "-S", f"tcp:127.0.0.1:{port}"], cwd=folder,
                          stderr=subprocess.DEVNULL) as process:
        try:
            while not is_listening(port):
                assert process.poll() is None, f"{command[0]} did not start"
                time.sleep(0.02)
            yield f"127.0.0.1:{port}"
        finally:
            process.kill()


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextlib.contextmanager
def zebra(records, encoding):
    """Zebra, holding these UNIMARC records as its database Default."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(SETTINGS, name, dirs_exist_ok=True))
        # Zebra cannot index ISO 5426, so it is told that such records are in Latin-1.
        indexed_as, index = ("UTF-8", "icu") if encoding == "utf-8" else ("ISO-8859-1", "bytes")
        for path in folder.iterdir():
            path.write_text(path.read_text().replace("@ENCODING@", encoding)
                            .replace("@INDEXED_AS@", indexed_as).replace("@INDEX@", index))
        (folder / "records.mrc").write_bytes(records)
        subprocess.run(["zebraidx-2.0", "update", "records.mrc"], cwd=folder, check=True,
                       capture_output=True)
        with program("zebrasrv-2.0", "-f", "zebra.xml", folder=folder) as address:
            yield address


def ztest():
    return program("yaz-ztest", "-f", "ztest.xml", folder=SETTINGS)


@contextlib.contextmanager
def serving(server):
    with server:
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield "127.0.0.1:%d" % server.server_address[1]
        finally:
            server.shutdown()
            thread.join()


class QuietServer(http.server.ThreadingHTTPServer):
    def __init__(self, handler):
        super().__init__(("127.0.0.1", 0), handler)

    def handle_error(self, request, client_address):
        """A client that hangs up is what many tests are about."""


def raw(converse):
    """Calls converse(socket) for each connection, and then closes it."""
    return serving(QuietServer(lambda connection, *_: converse(connection)))


def relay(address, heard=None, cut_after=None, spoil=bytes):
    """Passes all on to another server, noting requests in a list, until so many bytes came back."""
    def converse(client):
        host, port = address.split(":")
        left = cut_after or 1 << 30
        with socket.create_connection((host, int(port))) as server:
            while left > 0:
                source = select.select([client, server], [], [])[0][0]
                if not (data := source.recv(65536)):
                    break
                if source is server:
                    client.sendall(spoil(data)[:left])
                    left -= len(data)
                else:
                    (heard if heard is not None else []).append(data)
                    server.sendall(data)
    return raw(converse)


def web(answer, tls=None):
    """answer(request) gives the status, the headers and the body."""
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, body = answer(self)
            self.send_response(status)
            for header in {"Content-Type": "text/xml", **headers}.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    server = QuietServer(Handler)
    if tls:
        server.socket = tls.wrap_socket(server.socket, server_side=True)
    return serving(server)
