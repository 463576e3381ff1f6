"""The desktop file, AppStream metadata, MIME types, icons, man pages and completion."""

import configparser
import json
import os
import re
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

import breve_test
from breve_test import BUILD, CLI, SAMPLES, SOURCE

ID = "io.github.breve_catalog.Breve"
DESKTOP = BUILD / f"data/desktop/{ID}.desktop"
METAINFO = BUILD / f"data/desktop/{ID}.metainfo.xml"
MIME = BUILD / f"data/desktop/{ID}.xml"
MAB2 = b"00048nM2.01200024      h001 1\x1e331 Der Titel\x1e\x1d"


class Case(breve_test.TestCase):
    def tool(self, *command, **environment):
        result = subprocess.run(command, capture_output=True, text=True, cwd=self.folder,
                                env={**os.environ, **environment})
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout + result.stderr

    def list_commands(self):
        listing = self.cli("--help").stdout.decode().split("\n\n")[1]
        commands = [line.split()[0] for line in listing.splitlines()]
        self.assertIn("convert", commands)
        return commands

    def list_options(self, command):
        return re.findall(r"^  (?:-., )?(--[\w-]+)", self.cli(command, "--help").stdout.decode(),
                          re.MULTILINE)


class Metadata(Case):
    def test_desktop_file_is_valid(self):
        self.assertEqual(self.tool("desktop-file-validate", DESKTOP), "")

    def test_metainfo_is_valid_and_names_this_version(self):
        verdict = subprocess.run(["appstreamcli", "validate", "--no-net", METAINFO],
                                 capture_output=True, text=True).stdout
        self.assertIn("Validation ", verdict)
        faults = re.findall(r"^[EW]: \S+ (\S+)", verdict, re.MULTILINE)
        # AppStream 1 asks for a home page, and the project has none yet.
        self.assertLessEqual(set(faults), {"url-homepage-missing"}, verdict)
        project = json.loads((BUILD / "meson-info/intro-projectinfo.json").read_text())
        release = ElementTree.parse(METAINFO).find("releases/release")
        self.assertEqual(release.get("version"), project["version"])

    def test_desktop_file_opens_every_type(self):
        entry = configparser.ConfigParser(interpolation=None)
        entry.read(DESKTOP)
        self.assertCountEqual(entry["Desktop Entry"]["MimeType"].rstrip(";").split(";"),
                              [node.get("type") for node in ElementTree.parse(MIME).getroot()])

    def test_icons_render_at_their_sizes(self):
        for name, size in (ID, "128 128"), (ID + "-symbolic", "16 16"):
            self.tool("rsvg-convert", "-o", "icon.png", SOURCE / f"data/icons/{name}.svg")
            self.assertEqual(self.tool("identify", "-format", "%w %h", "icon.png"), size)

    def test_texts_reach_the_translators(self):
        listed = re.findall(r"^data/desktop/.*", (SOURCE / "po/POTFILES").read_text(), re.MULTILINE)
        template = self.tool("xgettext", "--from-code=UTF-8", "-o-", "-D", SOURCE, *listed,
                             GETTEXTDATADIRS=SOURCE / "data/desktop")
        for text in "Cataloguing Editor", "Copy records from other libraries", "MAB2 records":
            self.assertIn('msgid "' + text, template)

    def test_files_are_recognised(self):
        packages = self.folder / "mime/packages"
        packages.mkdir(parents=True)
        shutil.copy(MIME, packages)
        self.tool("update-mime-database", packages.parent, XDG_DATA_HOME=self.folder)
        (self.folder / "a.mab").write_bytes(MAB2)
        self.cli("convert", "a.mab", "-o", "a.ma2")
        self.cli("import", "a.breve", SAMPLES)
        for name in "a.mrc", "a.mrk", "a.marcxml":
            self.cli("convert", SAMPLES, "-o", name)

        for name, wanted in [("a.breve", "application/x-breve-catalog"),
                             ("a.mrc", "application/marc"), ("a.mrk", "text/x-marcmaker"),
                             ("a.mab", "application/x-mab2"), ("a.ma2", "application/x-mab2"),
                             ("a.marcxml", "application/marcxml+xml")]:
            shutil.copy(self.folder / name, self.folder / "nameless")
            for path in [name] if name.endswith("xml") else [name, "nameless"]:
                with self.subTest(name=name, path=path):
                    found = self.tool("gio", "info", "-a", "standard::content-type", path,
                                      XDG_DATA_HOME=self.folder, GIO_USE_VFS="local")
                    self.assertEqual(found.split()[-1], wanted)


class Manuals(Case):
    def render(self, path):
        self.assertEqual(self.tool("groff", "-man", "-ww", "-z", "-Tutf8", path), "")
        return self.tool("groff", "-man", "-Tutf8", "-P-cbou", "-rHY=0", path)

    def test_every_command_and_option_is_described(self):
        page = self.render(BUILD / "app/breve-cli.1")
        for command in self.list_commands():
            section = re.search(rf"^   {command} .*\n((    .*)?\n)+", page, re.MULTILINE)[0]
            for option in set(self.list_options(command)) - {"--help"}:
                self.assertIn(option, section)

    def test_the_windows_options_are_described(self):
        page = self.render(SOURCE / "app/breve.1")
        own = self.tool(BUILD / "app/breve", "--help").split("Application Options:")[1]
        for option in ["--help", *re.findall(r"--[\w-]+", own)]:
            self.assertIn(option, page)


class Completion(Case):
    def complete(self, *words):
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_breve_cli "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        return self.tool("bash", "-c", script, "bash", SOURCE / "data/desktop/breve-cli.bash",
                         CLI, *words).split()

    def test_commands(self):
        self.assertEqual(self.complete(""), ["--help", "--version", *self.list_commands()])
        self.assertEqual(self.complete("conv"), ["convert"])

    def test_options(self):
        for command in self.list_commands():
            self.assertEqual(self.complete(command, "--"), self.list_options(command))

    def test_values(self):
        self.assertIn("iso5428", self.complete("convert", "--to", "iso54"))
        self.assertEqual(self.complete("convert", "-t", "marc"), ["marc-8", "marc-8-lc"])
        self.assertEqual(self.complete("convert", "--format", "=", "marcxm"), ["marcxml"])
        self.assertEqual(self.complete("convert", "--normalize", "="), ["nfc", "nfd"])

    def test_files_are_left_to_bash(self):
        self.assertEqual(self.complete("convert", "-o", ""), [])
        self.assertEqual(self.complete("convert", ""), [])


breve_test.main()
