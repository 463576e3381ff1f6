"""The source keeps the shape that docs/contributing/README.md gives it."""

import graphlib
import re
from collections import Counter

import breve_test
from breve_test import SOURCE

# A folder includes only itself and those before it.
FOLDERS = """
    core/base core/charset core/charset/detection core/record core/flavour core/format core/search
    core/validate core/compare core/rewrite core/document
    core/catalog/db core/catalog/index core/catalog core/catalog/find core/catalog/batch core/remote
    ui/widgets ui/session ui/list ui/editor ui/palette ui/transfer ui/maintenance ui/change
    ui/history ui/duplicates ui/preferences ui/print ui/remote ui/window
    app/cli app
""".split()

MAX_SOURCES = 20

FILES = sorted(path for top in ("core", "ui", "app") for path in (SOURCE / top).rglob("*.[ch]"))
HEADERS = {path.name: path for path in FILES if path.suffix == ".h"}


def name_of(path):
    return str(path.relative_to(SOURCE))


def includes_of(path):
    names = re.findall(r'^#include "(?:.*/)?(.*)"', path.read_text(), re.MULTILINE)
    return [HEADERS[name] for name in names if name in HEADERS]


def module_of(path):
    """A .c file's name, which its header and its private header share."""
    return name_of(path.with_suffix("")).removesuffix("-private")


class Layout(breve_test.TestCase):
    maxDiff = None

    def test_every_folder_has_its_place(self):
        self.assertEqual({name_of(path.parent) for path in FILES}, set(FOLDERS))

    def test_includes_run_one_way(self):
        wrong = [f"{name_of(path)} includes {name_of(header)}"
                 for path in FILES for header in includes_of(path)
                 if FOLDERS.index(name_of(header.parent)) > FOLDERS.index(name_of(path.parent))]
        self.assertEqual(wrong, [])

    def test_no_files_use_each_other_in_a_circle(self):
        modules = graphlib.TopologicalSorter()
        for path in FILES:
            modules.add(module_of(path), *{module_of(header) for header in includes_of(path)}
                        - {module_of(path)})
        try:
            modules.prepare()
        except graphlib.CycleError as error:
            self.fail(" is used by ".join(error.args[1]))

    def test_only_the_window_knows_gtk_and_only_the_catalogue_sqlite(self):
        for path in FILES:
            text, name = path.read_text(), name_of(path)
            if re.search(r"#include <(gtk/|gdk/|adwaita)", text):
                self.assertRegex(name, r"^(ui/|app/brv-application)")
            if "#include <sqlite3" in text:
                self.assertRegex(name, r"^core/catalog/")

    def test_no_folder_is_crowded(self):
        counts = Counter(name_of(path.parent) for path in FILES if path.suffix == ".c")
        self.assertEqual([folder for folder, count in counts.items() if count > MAX_SOURCES], [])

    def test_a_file_name_is_used_once(self):
        counts = Counter(path.name for path in FILES)
        self.assertEqual([name for name, count in counts.items() if count > 1], [])

    def test_a_function_is_declared_in_the_header_of_its_file(self):
        wrong = []
        for path in FILES:
            if path.suffix != ".c":
                continue
            own = [HEADERS.get(path.stem + ending) for ending in (".h", "-private.h")]
            declared = "".join(header.read_text() for header in own if header)
            defined = re.findall(r"^(?!static)\w.*\n(brv_\w+) \(", path.read_text(), re.MULTILINE)
            wrong += [f"{name_of(path)}: {name}" for name in defined
                      if not re.search(rf"\b{name} \(", declared)]
        self.assertEqual(wrong, [])


if __name__ == "__main__":
    breve_test.main()
