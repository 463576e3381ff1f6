#!/usr/bin/python3
"""Take the manual's pictures afresh, from the program in build/."""

import os
import tempfile
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

from breve_desktop import Breve, Desktop, run

TOP = Path(__file__).resolve().parent.parent
SETTLING_SECONDS = 1.5
TOAST_SECONDS = 6
FRAME_WIDTH = 5

# Parts of the main window: left, top, width and height.
RECORD_PANE = (271, 47, 706, 663)
SAVING_LINE = (271, 47, 706, 82)

EDITION = """<record><recordData><record xmlns="http://www.loc.gov/MARC21/slim">
<leader>00000nam0 2200000   450 </leader><controlfield tag="001">UC{year}</controlfield>
<datafield tag="101" ind1="0" ind2=" "><subfield code="a">fre</subfield></datafield>
<datafield tag="200" ind1="1" ind2=" "><subfield code="a">Les fleurs du mal</subfield>
<subfield code="f">par Charles Baudelaire</subfield></datafield>
<datafield tag="210" ind1=" " ind2=" "><subfield code="a">Paris</subfield>
<subfield code="c">{publisher}</subfield><subfield code="d">{year}</subfield></datafield>
<datafield tag="700" ind1=" " ind2="1"><subfield code="a">Baudelaire</subfield>
<subfield code="b">Charles</subfield><subfield code="f">1821-1867</subfield></datafield>
</record></recordData></record>"""
PUBLISHERS = {1868: "Michel Lévy frères", 1861: "Poulet-Malassis et de Broise",
              1857: "Poulet-Malassis et de Broise"}


class UnionCatalogue(BaseHTTPRequestHandler):
    """An SRU server that finds the same editions whatever it is asked."""

    def do_GET(self) -> None:
        records = "".join(EDITION.format(year=year, publisher=publisher)
                          for year, publisher in PUBLISHERS.items())
        reply = ('<searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/">'
                 f"<numberOfRecords>{len(PUBLISHERS)}</numberOfRecords>"
                 f"<records>{records}</records></searchRetrieveResponse>")
        self.send_response(200)
        self.send_header("Content-Type", "text/xml")
        self.end_headers()
        self.wfile.write(reply.encode())


def start_server(home: Path) -> None:
    """It is the only one in the user's list, so no real library is asked."""
    server = HTTPServer(("127.0.0.1", 0), UnionCatalogue)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    settings = home / ".config/breve"
    settings.mkdir(parents=True)
    (settings / "servers.ini").write_text(
        f"[Union]\nname=Union catalogue\naddress=http://127.0.0.1:{server.server_port}/\n")


def take(breve: Breve, name: str, part: tuple[int, int, int, int] | None = None) -> None:
    """Of the newest window."""
    left, top, width, height = part or (0, 0, *breve.measure_window())
    crop = f"{width}x{height}+{FRAME_WIDTH + left}+{FRAME_WIDTH + top}"
    time.sleep(SETTLING_SECONDS)
    run("import", "-window", "root", "-crop", crop, "+repage", "-strip",
        "+dither", "-colors", 255, f"PNG8:{TOP}/docs/pictures/{name}.png")


def show_editor(breve: Breve) -> None:
    breve.press("F6", "ctrl+h")
    breve.type("mill in ")
    breve.press("Escape", "Right", "Right", "Right")
    breve.find("ó = 4/2")
    take(breve, "window")

    breve.press("ctrl+e")
    breve.type("Polish")
    take(breve, "characters")
    breve.press("Escape", "ctrl+Home", "Down", "Down", "F4")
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


def show_copying(breve: Breve) -> None:
    breve.press("ctrl+l")
    breve.click("Union catalogue", "check box")
    breve.click("Words or ISBNs")
    breve.type("fleurs du mal\n")
    breve.find("In the catalogue")
    take(breve, "copy")
    breve.close_dialog()


def show_search(breve: Breve) -> None:
    breve.press("ctrl+f")
    breve.type("year:1850..1869\n")
    breve.wait_for_text("fleurs du mal")
    take(breve, "search")


def show_saving(breve: Breve) -> None:
    breve.press("F6", "ctrl+d")
    breve.type("gavec un portrait")
    breve.find("Changed")
    take(breve, "changed", SAVING_LINE)
    breve.press("ctrl+s")
    breve.find("Saved")
    take(breve, "saved", SAVING_LINE)


def show_validation(breve: Breve) -> None:
    breve.press("ctrl+Home", "Down", "End", "Return")
    breve.type("010##2-07-036002-5")
    breve.press("Down", "Down", "End", "BackSpace")
    breve.type("a")
    breve.press("Escape")
    breve.find("Repair")
    take(breve, "validation", RECORD_PANE)


def main() -> None:
    os.environ.update(LC_ALL="C.UTF-8", LANGUAGE="")
    with Desktop(), tempfile.TemporaryDirectory() as folder:
        records = Path(folder, "delivery.mrc")
        run(TOP / "build/app/breve-cli", "convert", "--to", "iso2022", "-o", records,
            TOP / "data/samples/samples.mrk")
        start_server(Path(folder))
        breve = Breve([TOP / "build/app/breve", records], Path(folder))
        try:
            breve.find("25 records")
            take(breve, "import")
            breve.press("Return")
            breve.wait_for_text("Ziemia obiecana")
            time.sleep(TOAST_SECONDS)
            show_editor(breve)
            show_dialogs(breve)
            show_copying(breve)
            show_search(breve)
            show_saving(breve)
            show_validation(breve)
        finally:
            breve.kill()


if __name__ == "__main__":
    main()
