"""Runs a test program on a screen of its own, with a list of servers that are running."""

import contextlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import servers
from breve_test import BUILD, CLI, SAMPLES


def ignore(connection):
    while connection.recv(4096):
        pass


with contextlib.ExitStack() as running:
    home = Path(running.enter_context(tempfile.TemporaryDirectory()))
    samples = subprocess.run([CLI, "convert", SAMPLES, "--format", "iso2709", "--to", "iso5426",
                              "--unmappable", "approximate"], capture_output=True).stdout
    zebra = running.enter_context(servers.zebra(samples + servers.MARKED, "iso5426"))
    addresses = {
        "Refusing": f"127.0.0.1:{servers.free_port()}",
        "Silent": running.enter_context(servers.raw(ignore)),
        "Cut": running.enter_context(servers.relay(zebra, cut_after=400)) + "/Default",
        "Wrong": f"{zebra}/None",
        "Zebra": f"{zebra}/Default",
    }
    (home / "breve").mkdir()
    (home / "breve/servers.ini").write_text("".join(
        f"[{name}]\nname={name}\naddress={address}\nsyntax=unimarc\nencoding=iso5426\n"
        "timeout=3600\n" for name, address in addresses.items()))

    os.environ.update(
        HOME=str(home), XDG_CACHE_HOME=str(home), XDG_CONFIG_HOME=str(home),
        XDG_DATA_HOME=str(home), XDG_STATE_HOME=str(home), DBUS_SESSION_BUS_ADDRESS="disabled:",
        GDK_BACKEND="x11", GSETTINGS_BACKEND="memory", GSK_RENDERER="cairo", GTK_A11Y="none",
        SECRET_BACKEND="file", SECRET_FILE_TEST_PATH=str(home / "keyring"),
        SECRET_FILE_TEST_PASSWORD="test", GSETTINGS_SCHEMA_DIR=str(BUILD / "data"),
        # GTK and fontconfig keep memory to the end.
        ASAN_OPTIONS="detect_leaks=0")
    sys.exit(subprocess.call(["xvfb-run", "-a", "-s", "-screen 0 1280x720x24", *sys.argv[1:]]))
