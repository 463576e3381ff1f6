"""The manual is true of the programs and of the tables."""

import html
import re
import shlex
import subprocess

import breve_test
from breve_test import BUILD, SAMPLES, SOURCE

PAGES = sorted((SOURCE / "docs").glob("*.md"))
NOTES = sorted((SOURCE / "docs/contributing").glob("*.md"))


def read_prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def list_anchors(page):
    """As a forge makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", read_prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def list_links(page):
    """Each as a file and an anchor, which may be empty."""
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", read_prose(page))
    return [((page.parent / (name or page.name)).resolve(), anchor) for name, anchor in links]


def normalize_label(text):
    return " ".join(html.unescape(text).replace("_", "").rstrip("…").split())


def list_labels():
    labels = set()
    for folder in ("core", "ui"):
        for path in (SOURCE / folder).rglob("*.c"):
            labels.update(re.findall(r'_ \("([^"]+)"\)', path.read_text()))
        for path in (SOURCE / folder).rglob("*.ui"):
            labels.update(re.findall(r'translatable="yes"[^>]*>([^<]+)', path.read_text()))
    return set(map(normalize_label, labels))


class Manual(breve_test.TestCase):
    def test_charts_are_current(self):
        generated = subprocess.check_output([SOURCE / "build-aux/generate-charts.py"])
        self.assertEqual((SOURCE / "docs/charts.md").read_bytes(), generated)

    def test_help_has_every_page_and_no_broken_link(self):
        manual = (BUILD / "docs/manual.html").read_text()
        anchors = set(re.findall(r' id="([^"]+)"', manual))
        self.assertLessEqual({page.stem for page in PAGES}, anchors)
        self.assertLessEqual(set(re.findall(r'href="#?([^"]+)"', manual)), anchors)

    def test_links_lead_somewhere(self):
        for page in [SOURCE / "README.md", *PAGES, *NOTES]:
            for target, anchor in list_links(page):
                with self.subTest(page=page.name, target=target.name, anchor=anchor):
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, list_anchors(target))

    def test_a_readme_links_every_page(self):
        for folder, pages in ((SOURCE, PAGES), (SOURCE / "docs/contributing", NOTES)):
            readme = folder / "README.md"
            linked = {target for target, _ in list_links(readme)}
            self.assertLessEqual({page.resolve() for page in pages if page != readme}, linked)

    def test_names_in_bold_are_in_the_window(self):
        labels = list_labels()
        for page in PAGES:
            # What starts with "To" or a small letter is only stressed.
            for name in re.findall(r"\*\*(?!To )([A-Z][^*]*)\*\*", read_prose(page)):
                with self.subTest(page=page.name, name=name):
                    self.assertTrue(normalize_label(name) in labels)

    def test_examples_run(self):
        # Only Latin text, since one example exports to ISO 5426.
        first = SAMPLES.read_bytes().split(b"\n\n")[0]
        self.cli("convert", "-o", "records.mrc", stdin=first)
        self.cli("import", "library.breve", "records.mrc")
        (self.folder / "notes.txt").write_bytes(b"caf\xc2e\n")
        text = "\n".join(page.read_text() for page in PAGES + NOTES)
        (self.folder / "tidy.rules").write_text(re.search(r"# Before sending[^`]*", text)[0])

        commands = re.findall(r"^(?:\$ | {4})?breve-cli (?!fetch)(.*)", text, re.MULTILINE)
        self.assertGreater(len(commands), 10)
        for command in commands:
            with self.subTest(command):
                self.cli(*shlex.split(command, comments=True))


if __name__ == "__main__":
    breve_test.main()
