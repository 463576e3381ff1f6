"""The manual is true of the programs and of the tables."""

import re
import shlex
import subprocess

import breve_test
from breve_test import BUILD, SAMPLES, SOURCE

PAGES = sorted((SOURCE / "docs").glob("*.md"))


class Manual(breve_test.TestCase):
    def test_charts_are_current(self):
        generated = subprocess.check_output([SOURCE / "build-aux/generate-charts.py"])
        self.assertEqual((SOURCE / "docs/charts.md").read_bytes(), generated)

    def test_help_has_every_page_and_no_broken_link(self):
        html = (BUILD / "docs/manual.html").read_text()
        anchors = set(re.findall(r' id="([^"]+)"', html))
        self.assertLessEqual({page.stem for page in PAGES}, anchors)
        self.assertLessEqual(set(re.findall(r'href="#?([^"]+)"', html)), anchors)

    def test_readme_links_every_page(self):
        linked = set(re.findall(r"\(docs/([\w-]+\.md)\)", (SOURCE / "README.md").read_text()))
        self.assertEqual(linked, {page.name for page in PAGES})

    def test_examples_run(self):
        # Only Latin text, since one example exports to ISO 5426.
        first = SAMPLES.read_bytes().split(b"\n\n")[0]
        self.cli("convert", "-o", "records.mrc", stdin=first)
        self.cli("import", "library.breve", "records.mrc")
        (self.folder / "notes.txt").write_bytes(b"caf\xc2e\n")
        text = "\n".join(page.read_text() for page in PAGES)
        (self.folder / "tidy.rules").write_text(re.search(r"# Before sending[^`]*", text)[0])

        commands = re.findall(r"^(?:\$ | {4})?breve-cli (?!fetch)(.*)", text, re.MULTILINE)
        self.assertGreater(len(commands), 10)
        for command in commands:
            with self.subTest(command):
                self.cli(*shlex.split(command, comments=True))


if __name__ == "__main__":
    breve_test.main()
