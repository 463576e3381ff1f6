#!/usr/bin/python3
"""Take the manual's pictures afresh, from the program in build/."""

import os
import tempfile
import time
from pathlib import Path

from breve_desktop import Breve, Desktop, run

TOP = Path(__file__).resolve().parent.parent
SETTLING_SECONDS = 1.5
TOAST_SECONDS = 6


def take(breve: Breve, name: str) -> None:
    """Of the newest window."""
    width, height = breve.measure_window()
    time.sleep(SETTLING_SECONDS)
    run("import", "-window", "root", "-crop", f"{width}x{height}+5+5", "+repage", "-strip",
        "+dither", "-colors", 255, f"PNG8:{TOP}/docs/pictures/{name}.png")


def show_editor(breve: Breve) -> None:
    breve.press("Return", "ctrl+h")
    breve.type("mill in ")
    breve.press("Escape", "Right", "Right", "Right")
    breve.find("ó = 4/2")
    take(breve, "window")

    breve.press("ctrl+b", "ctrl+e")
    breve.type("Polish")
    take(breve, "characters")
    breve.press("Escape", "ctrl+b", "ctrl+Home", "Down", "Down", "F4")
    breve.find("Type of date")
    take(breve, "form")
    breve.close_dialog()


def show_dialogs(breve: Breve) -> None:
    breve.activate("export")
    breve.find("Characters that do not fit")
    take(breve, "export")
    breve.close_dialog()

    breve.activate("change")
    breve.find("Nothing to Preview")
    breve.type("215$d\t cm\t cm.")
    breve.find("Before")
    take(breve, "change")
    breve.close_dialog()


def main() -> None:
    os.environ.update(LC_ALL="C.UTF-8", LANGUAGE="")
    with Desktop(), tempfile.TemporaryDirectory() as folder:
        records = Path(folder, "delivery.mrc")
        run(TOP / "build/app/breve-cli", "convert", "--to", "iso2022", "-o", records,
            TOP / "data/samples/samples.mrk")
        breve = Breve([TOP / "build/app/breve", records], Path(folder))
        try:
            breve.find("25 records")
            take(breve, "import")
            breve.press("Return")
            breve.wait_for_text("Ziemia obiecana")
            time.sleep(TOAST_SECONDS)
            breve.press("ctrl+f")
            show_editor(breve)
            show_dialogs(breve)
        finally:
            breve.kill()


if __name__ == "__main__":
    main()
