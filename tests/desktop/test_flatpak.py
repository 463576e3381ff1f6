"""The manifest, as far as it can be checked without building it."""

import json
import re
import subprocess

import breve_test
from breve_test import SOURCE

PATH = SOURCE / "flatpak/io.github.breve_catalog.Breve.json"
MANIFEST = json.loads(PATH.read_text())
MODULES = [module["name"] for module in MANIFEST["modules"]]

# By pkg-config's names. Add one only after finding it in gnome-build-meta or freedesktop-sdk.
IN_THE_RUNTIME = """
    fontconfig gio-2.0 gio-unix-2.0 glib-2.0 gtk4 harfbuzz icu-i18n icu-uc iso-codes json-glib-1.0
    libadwaita-1 libsecret-1 libsoup-3.0 libxml-2.0 pango pangocairo sqlite3 threads
""".split()


class Manifest(breve_test.TestCase):
    def test_flatpak_builder_understands_every_key(self):
        result = subprocess.run(["flatpak-builder", "--show-manifest", PATH], capture_output=True,
                                text=True, cwd=self.folder)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertEqual(json.loads(result.stdout)["id"], PATH.stem)

    def test_covers_every_dependency(self):
        paths = [SOURCE / "meson.build"] + [path for folder in ("app", "core", "data", "ui")
                                            for path in (SOURCE / folder).rglob("meson.build")]
        needed = {name for path in paths
                  for name in re.findall(r"\bdependency\(\s*'(.*?)'", path.read_text())}
        self.assertLessEqual({"gtk4", "yaz"}, needed)
        self.assertEqual(needed - {*IN_THE_RUNTIME, *MODULES[:MODULES.index("breve")]}, set())

    def test_downloads_are_pinned(self):
        downloads = [source for module in MANIFEST["modules"] for source in module["sources"]
                     if "url" in source]
        self.assertEqual(len(downloads), len(MODULES) - 1)
        for source in downloads:
            self.assertRegex(source["url"], "^https://")
            self.assertRegex(source["sha256"], "^[0-9a-f]{64}$")

    def test_every_permission_is_explained(self):
        explained = re.findall(r"`(--(?:device|filesystem|share|socket|talk-name)=.*?)`",
                               (SOURCE / "docs/install.md").read_text())
        self.assertLessEqual(set(MANIFEST["finish-args"]), set(explained))


breve_test.main()
