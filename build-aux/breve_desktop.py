"""Drives the real window as a user would, on a display and a bus of its own.

The window's tests and the script that takes the manual's pictures share this.
There is no window manager: windows open at the top left, and keys go to the
one under the pointer.
"""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any, TypeVar

APPLICATION_ID = "io.github.breve_catalog.Breve"
WINDOW_PATH = "/io/github/breve_catalog/Breve/window/1"
PATIENCE_SECONDS = 60

# No service can be started from this bus, so no portal or keyring gets in the way.
BUS_CONFIG = """<busconfig><type>session</type><listen>unix:tmpdir={folder}</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/>
<allow own="*"/></policy></busconfig>"""
GTK_SETTINGS = "[Settings]\ngtk-font-name=Cantarell 11\ngtk-enable-animations=0\n"

# Later versions of GTK and AT-SPI have other names for these roles. We go by Debian 12's.
RENAMED_ROLES = {"button": "push button"}

# GTK 4.24 warns so of any program's popovers, on an X server without a compositor.
HARMLESS_WARNING = "gdk_frame_timings_submitted() called on submitted frame"

T = TypeVar("T")
Widget = Any  # pyatspi has no types.


def wait_for(condition: Callable[[], T | None], what: str = "a condition") -> T:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Gave up waiting for {what}")
        time.sleep(0.05)
    return result


def run(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def get_role(widget: Widget) -> str:
    name: str = widget.getRoleName()
    return RENAMED_ROLES.get(name, name)


class Desktop(ExitStack):
    """A display with its buses. It sets this process's environment, so there can be only one."""

    def __init__(self) -> None:
        super().__init__()
        folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        (folder / "bus.conf").write_text(BUS_CONFIG.format(folder=folder))
        for name in ("WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS", "GTK_A11Y", "GTK_IM_MODULE",
                     "G_DEBUG"):
            os.environ.pop(name, None)
        os.environ.update(GSK_RENDERER="cairo", GSETTINGS_BACKEND="keyfile", GIO_USE_VFS="local",
                          XDG_RUNTIME_DIR=str(folder), XDG_CACHE_HOME=str(folder))

        os.environ["DISPLAY"] = ":" + self._start_server(
            "Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-noreset")
        os.environ["DBUS_SESSION_BUS_ADDRESS"] = self._start_server(
            "dbus-daemon", "--print-address", f"--config-file={folder}/bus.conf")
        self._start("/usr/libexec/at-spi-bus-launcher", "--launch-immediately")
        run("gdbus", "wait", "--session", "org.a11y.Bus")

    def _start(self, *command: str) -> "subprocess.Popen[str]":
        server = self.enter_context(subprocess.Popen(
            command, text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))
        self.callback(server.terminate)
        return server

    def _start_server(self, *command: str) -> str:
        output = self._start(*command).stdout
        assert output is not None
        return output.readline().strip()


class Breve:
    """One run of the program, for a user whose home is the given folder."""

    def __init__(self, command: list[str | Path], home: Path, **variables: str) -> None:
        (home / ".config/gtk-4.0").mkdir(parents=True, exist_ok=True)
        (home / ".config/gtk-4.0/settings.ini").write_text(GTK_SETTINGS)
        homes = ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME")
        environment = {name: value for name, value in os.environ.items() if name not in homes}
        environment.update(HOME=str(home), G_DEBUG="fatal-criticals", **variables)
        self.process = subprocess.Popen(command, cwd=home, env=environment, text=True,
                                        errors="replace", stderr=subprocess.PIPE)
        self._warnings: list[str] = []
        self._listener = threading.Thread(target=self._collect_warnings, daemon=True)
        self._listener.start()
        self.rest_pointer()

    def _collect_warnings(self) -> None:
        assert self.process.stderr is not None
        with self.process.stderr as lines:
            for line in lines:
                sys.stderr.write(line)
                if "WARNING **" in line and HARMLESS_WARNING not in line:
                    self._warnings.append(line)

    def _wait_for_exit(self) -> int:
        status = self.process.wait(PATIENCE_SECONDS)
        self._listener.join(PATIENCE_SECONDS)
        if self._warnings:
            raise RuntimeError(f"Breve has warned: {self._warnings}")
        return status

    def _walk(self, widget: Widget) -> Iterator[Widget]:
        yield widget
        for child in widget:
            if child is not None:
                yield from self._walk(child)

    def _windows(self) -> list[Widget]:
        import pyatspi  # type: ignore  # It looks for the bus as it is imported.

        if self.process.poll() is not None:
            raise RuntimeError(f"Breve has exited with status {self.process.returncode}")
        return [window for program in pyatspi.Registry.getDesktop(0)
                if program is not None and program.get_process_id() == self.process.pid
                for window in program if window is not None]

    def _look_for(self, matches: Callable[[Widget], bool]) -> list[Widget]:
        from gi.repository import GLib  # type: ignore

        while GLib.MainContext.default().iteration(False):
            pass
        try:
            for window in reversed(self._windows()):
                for widget in self._walk(window):
                    if matches(widget) and self._box(widget).width > 0:
                        return [widget]
        except GLib.Error:
            pass  # A widget went away while it was being looked at.
        return []

    @staticmethod
    def _box(widget: Widget) -> Any:
        window_coordinates = 1
        return widget.queryComponent().getExtents(window_coordinates)

    def find(self, name: str, role: str | None = None) -> Widget:
        """Waits for a widget whose name starts so; the newest window is searched first."""
        def matches(widget: Widget) -> bool:
            # GTK 4.8 leaves a mnemonic's underscore in a button's name.
            return bool(widget.name.replace("_", "").startswith(name.replace("_", ""))
                        and role in (None, get_role(widget)))
        return wait_for(lambda: self._look_for(matches), f"“{name}”")[0]

    def survey(self, describe: Callable[[Widget], T]) -> list[T]:
        """Describes each widget of the newest window, and starts again if one goes away."""
        from gi.repository import GLib

        def attempt() -> list[T]:
            while GLib.MainContext.default().iteration(False):
                pass
            try:
                return [describe(widget) for widget in self._walk(self._windows()[-1])]
            except GLib.Error:
                return []
        return wait_for(attempt, "the window to stand still")

    def measure_window(self) -> tuple[int, int]:
        """The width and height of the newest window, within its frame."""
        box = self._box(self._windows()[-1][0])
        return box.width, box.height

    def close_dialog(self) -> None:
        self.rest_pointer()
        self.press("Escape")
        wait_for(lambda: not self._look_for(lambda _: len(self._windows()) > 1), "one window")

    def wait_for_text(self, text: str) -> None:
        editor = self.find("Record", "text")
        wait_for(lambda: text in editor.queryText().getText(0, -1), f"“{text}” in the editor")

    def click(self, name: str, role: str | None = None) -> None:
        box = self._box(self.find(name, role))
        run("xdotool", "mousemove", box.x + box.width // 2 + 4, box.y + box.height // 2 + 4,
            "click", 1)

    def rest_pointer(self) -> None:
        """Puts it where every window lies, so that keys go to the topmost."""
        run("xdotool", "mousemove", 290, 12)

    def press(self, *keys: str) -> None:
        run("xdotool", "key", "--delay", 20, *keys)

    def type(self, text: str) -> None:
        run("xdotool", "type", "--delay", 20, "--", text.replace("\n", "\r"))

    def activate(self, action: str, parameter: str = "") -> None:
        run("gdbus", "call", "--session", "--dest", APPLICATION_ID, "--object-path", WINDOW_PATH,
            "--method", "org.gtk.Actions.Activate", action, f"[{parameter}]", "{}")

    def choose_file(self, path: Path) -> None:
        """Answers a dialog that asks where to save."""
        self.rest_pointer()
        self.find("Save", "push button")
        self.press("ctrl+a")
        self.type(str(path))
        self.press("Return")
        wait_for(path.exists, str(path))

    def quit(self) -> int:
        self.rest_pointer()
        self.press("ctrl+q")
        return self._wait_for_exit()

    def kill(self) -> None:
        self.process.kill()
        self._wait_for_exit()
