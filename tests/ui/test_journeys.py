"""Whole journeys through the real program, with keys and clicks."""

import json
import sqlite3
import xml.etree.ElementTree as ElementTree
from contextlib import closing

import breve_test
from breve_desktop import Breve, Desktop, get_role, wait_for
from breve_test import BUILD, SHARED, SOURCE, UNPRIVILEGED, iso2709, needs_shared, split_iso2709

GENERAL_DATA = b"  \x1fa20020531d2002    m  y0frey0103    ba"
RECORDS = b"".join(
    iso2709([(b"001", number), (b"100", GENERAL_DATA), (b"101", b"0 \x1fafre"),
             (b"200", b"1 \x1fa" + title), (b"801", b" 0\x1faFR\x1fbTest")])
    for number, title in [
        (b"1", b"\x88Le \x89pont n\xca 4"),
        (b"2", b"T\xc2el\xc2er\xc2ealit\xc2e\x1fe\xc9uber No\xc8el, \xc3\xc2e \xa49"),
        (b"3", b"\xeauvres"),
    ])
TELEREALITE = b"T\xc2el\xc2er\xc2ealit\xc2e"
LODZ = b"\xe8\xc2od\xc2z"
ANTHROPOS = b"\x1b)S\xa5\xa2\xe1\xf0\xeb\xf5\xfd\xf3\xf2\xf7"
OPEN_E_ACUTE = b"\x1b)P\xc2\x1b)M\xb7\x1b)P"


class Journey(breve_test.TestCase):
    def start(self, *files, prefix=()):
        self.breve = Breve([*prefix, BUILD / "app/breve", *files], self.folder)
        self.addCleanup(self.breve.kill)
        return self.breve

    @property
    def catalog(self):
        return self.folder / ".local/share/breve/Library.breve"

    def stored_fields(self):
        with closing(sqlite3.connect(self.catalog)) as database:
            return [row[0] for row in database.execute("SELECT fields FROM records ORDER BY id")]

    def import_through_window(self, contents, count):
        (self.folder / "in.mrc").write_bytes(contents)
        breve = self.start("in.mrc")
        breve.find(f"{count} records · ISO 2709 · UNIMARC")
        breve.find("The records declare iso5426, and their bytes agree")
        breve.press("Return")
        breve.find("Record", "text")
        return breve

    def go_behind_telerealite(self):
        self.breve.press("ctrl+f")
        self.breve.type("telerealite")
        self.breve.find("1 of ")
        self.breve.press("Return")
        self.breve.wait_for_text("Téléréalité")
        self.breve.press("ctrl+h")
        self.breve.type("alit")
        self.breve.press("Escape", "Right", "Right", "space")

    def click_cells(self, *names):
        for name in names:
            self.breve.click(name, "push button")

    def add_lodz(self):
        self.click_cells("6/8 Capital L with slash")
        self.breve.type("o")
        self.click_cells("4/2 Acute accent")
        self.breve.type("dz")
        self.click_cells("4/2 Acute accent")
        self.breve.wait_for_text("Téléréalité Łódź")

    def export(self, before_saving=lambda: None):
        self.breve.click("Export", "push button")
        self.breve.rest_pointer()
        before_saving()
        self.breve.find("Everything fits")
        self.breve.click("Export…", "push button")
        self.breve.choose_file(self.folder / "out.mrc")
        return (self.folder / "out.mrc").read_bytes()


class MainJob(Journey):
    def test_three_scripts_from_the_palette(self):
        breve = self.import_through_window(RECORDS, 3)
        self.go_behind_telerealite()
        self.add_lodz()
        breve.type(" ")
        breve.click("ISO 5428")
        self.click_cells("6/1 Small alpha", "2/5 Smooth breathing", "2/2 Acute accent (oxia)",
                         "7/0 Small nu", "6/11 Small theta", "7/5 Small rho", "7/13 Small omega",
                         "7/3 Small pi", "7/2 Small omicron", "7/7 Small final sigma")
        breve.type(" ")
        breve.click("ISO 6438")
        self.click_cells("3/7 Small open E")
        breve.press("ctrl+e")
        breve.type("acute\n")
        breve.wait_for_text("Téléréalité Łódź ἄνθρωπος ɛ́")
        self.assertEqual(breve.quit(), 0)

        rest = b"\x1fe\xc9uber No\xc8el, \xc3\xc2e \xa49"
        title = b"1 \x1fa" + b" ".join([TELEREALITE, LODZ, ANTHROPOS, OPEN_E_ACUTE]) + rest
        self.assertIn(b"\x1e200" + title + b"\x1e", self.stored_fields()[1])

        breve = self.start()
        breve.wait_for_text("pont n°4")
        breve.press("ctrl+Page_Down")
        breve.wait_for_text("Łódź ἄνθρωπος ɛ́")

        def choose_all_the_sets():
            breve.find("“ἄ” (U+1F04) is not in iso5426")
            breve.press("space")
            breve.find("UNIMARC in all the ISO sets")
            breve.press("Down", "Return")

        before, after = split_iso2709(RECORDS), split_iso2709(self.export(choose_all_the_sets))
        self.assertEqual([after[0], after[2]], [before[0], before[2]])
        fields = dict(after[1][1])
        self.assertEqual(fields[b"100"][30:38], b"01030506")
        self.assertEqual(fields[b"200"], b"1 \x1fa" + TELEREALITE + b" " + LODZ
                         + b" \x1b}" + ANTHROPOS[3:] + b" \x1b~\xc2\x1b|\xb7\x1b~" + rest)

    def change_one_word(self, original, count):
        breve = self.import_through_window(original, count)
        self.go_behind_telerealite()
        self.add_lodz()
        breve.press("ctrl+f", "Escape")
        breve.find(f"{count} records", "label")

        def edit(record):
            leader, fields = record
            return iso2709([(tag, contents.replace(TELEREALITE, TELEREALITE + b" " + LODZ))
                            for tag, contents in fields], leader)

        expected = b"".join(map(edit, split_iso2709(original)))
        self.assertEqual(len(expected), len(original) + len(LODZ) + 1)
        self.assertEqual(self.export(), expected)

    def test_one_word_changes_no_other_byte(self):
        self.change_one_word(RECORDS, 3)

    @needs_shared
    def test_one_word_in_the_bnf_file(self):
        self.change_one_word((SHARED / "records/unimarc/bnf-iso5426.mrc").read_bytes(), 258)


class Cataloguing(Journey):
    def test_a_book_by_keyboard_alone(self):
        breve = self.start()
        breve.find("An Empty Catalogue")
        breve.press("ctrl+n")
        breve.find("010 $a")
        for n_prompts, text in [(0, "83-06-01234-8"), (3, "pol"), (1, "PL"), (1, "Ziemia obiecana"),
                                (2, "W. Reymont"), (2, "Warszawa"), (1, "PIW"), (1, "1987"),
                                (1, "612 p."), (9, "Reymont"), (1, "W")]:
            breve.press(*["ctrl+Return"] * n_prompts or ["Escape"])
            breve.type(text)
        breve.press("ctrl+e")
        breve.type("l\n")
        breve.type("adys")
        breve.press("ctrl+e")
        breve.type("7/8\n")
        breve.type("aw\nedition\n")
        breve.find("205 indicator 1")
        breve.type("  Wyd. 2")
        breve.press("ctrl+d")
        breve.type("bpopr.")
        breve.wait_for_text("popr.")

        breve.press("ctrl+shift+s")
        breve.find("Everything fits")
        breve.press("alt+e")
        breve.choose_file(self.folder / "book.mrc")

        self.assertEqual(json.loads(self.cli("validate", "--json", "book.mrc").stdout), [])
        (_, fields), = split_iso2709((self.folder / "book.mrc").read_bytes())
        self.assertEqual(dict(fields)[b"200"], b"1 \x1faZiemia obiecana\x1ffW. Reymont")
        self.assertEqual(dict(fields)[b"205"], b"  \x1faWyd. 2\x1fbpopr.")
        self.assertEqual(dict(fields)[b"700"], b" 1\x1faReymont\x1fbW\xf8adys\xf8aw")
        self.assertEqual(dict(fields)[b"100"][12:17], b"d1987")

    def test_scanning_changes_no_record(self):
        books = {"9780306406157": "First", "9782070368228": "Second", "9788306012347": "Third"}
        first, second, third = books
        breve = self.import_through_window(b"".join(
            iso2709([(b"001", isbn.encode()), (b"010", b"  \x1fa" + isbn.encode()),
                     (b"100", GENERAL_DATA), (b"200", b"1 \x1fa" + title.encode() + b" caf\xc2e")])
            for isbn, title in books.items()), 3)
        before = self.cli("export", self.catalog).stdout

        breve.press("ctrl+f")
        breve.type(f"{second}\n{third}\n")
        breve.wait_for_text("Third")
        breve.type(f"9791090636071\n{first}\n")
        breve.wait_for_text("First")

        # From the list too.
        breve.press("Down")
        breve.type(f"{third}\n{second}\n")
        breve.wait_for_text("Second")

        self.assertEqual(breve.quit(), 0)
        self.assertEqual(self.cli("export", self.catalog).stdout, before)

    def test_palette_keys_in_a_dialog(self):
        breve = self.import_through_window(RECORDS, 3)
        breve.activate("change")
        breve.find("Nothing to Preview")
        breve.rest_pointer()
        breve.type("200$a\tTe")
        breve.press("ctrl+e")
        breve.type("acute\nl")
        breve.find("1 record will change")

    def test_typing_survives_a_crash(self):
        breve = self.import_through_window(RECORDS, 3)
        self.go_behind_telerealite()
        breve.type("unsaved")
        wait_for(lambda: any(b"unsaved" in path.read_bytes()
                             for path in self.folder.glob(".local/state/breve/**/edits")))
        breve.kill()
        self.assertNotIn(b"unsaved", self.stored_fields()[1])

        breve = self.start()
        breve.find("Recover What You Typed?")
        breve.press("Return")
        breve.wait_for_text("Téléréalité unsaved")
        wait_for(lambda: TELEREALITE + b" unsaved" in self.stored_fields()[1])
        wait_for(lambda: not list(self.folder.glob(".local/state/breve/**/edits")))


class Accessibility(Journey):
    CONTROLS = {"push button", "toggle button", "check box", "combo box", "entry", "text", "list",
                "switch"}
    SCREENS = {"export": "Everything fits", "change": "Nothing to Preview", "history": "History",
               "preferences": "Font of records", "batches": "Imports and Changes",
               "duplicates": "No Duplicates Found", "bin": "The Bin Is Empty"}

    def assert_controls_have_names(self, screen):
        def has_name(widget):
            # GTK builds some controls of others, and a row's control goes by the row's title.
            parent = widget.parent
            return bool(widget.name or any(map(is_labelled, widget.getRelationSet()))
                        or (get_role(parent) in self.CONTROLS and has_name(parent))
                        or is_inner_list(widget))

        def is_inner_list(widget):
            """One that libadwaita makes within a group or a row, and gives no way to name."""
            owner = widget.parent
            while get_role(owner) in ("panel", "filler"):
                owner = owner.parent
            return get_role(widget) == "list" and get_role(owner) in ("grouping", "combo box")

        def is_labelled(relation):
            return relation.getRelationType().value_nick == "labelled-by"

        def describe_if_nameless(widget):
            is_nameless = get_role(widget) in self.CONTROLS and not has_name(widget)
            return (get_role(widget), widget.parent.name) if is_nameless else None

        self.assertEqual(list(filter(None, self.breve.survey(describe_if_nameless))), [], screen)

    def test_every_list_of_ours_has_a_name(self):
        classes = {"GtkListBox", "GtkListView", "GtkGridView", "GtkColumnView", "GtkFlowBox"}
        lists = [(path.name, node) for path in (SOURCE / "ui").rglob("*.ui")
                 for node in ElementTree.parse(path).iter("object") if node.get("class") in classes]
        self.assertTrue(lists)
        self.assertEqual([name for name, node in lists
                          if node.find("accessibility/property[@name='label']") is None], [])

    def test_every_control_has_a_name(self):
        breve = self.import_through_window(RECORDS, 3)
        breve.press("ctrl+h", "ctrl+b")
        breve.find("Stored bytes")
        self.assert_controls_have_names("the window")
        for action, landmark in self.SCREENS.items():
            with self.subTest(action):
                breve.activate(action)
                breve.find(landmark)
                self.assert_controls_have_names(action)
            breve.close_dialog()


class PlainMessages(Journey):
    def test_file_without_records(self):
        (self.folder / "letter.txt").write_text("Dear Sir,\n")
        self.start("letter.txt").find(f"“{self.folder}/letter.txt” holds no records")
        self.assertEqual(self.stored_fields(), [])

    def test_missing_file(self):
        self.start("gone.mrc").find(f"Cannot read “{self.folder}/gone.mrc”: No such file")
        self.assertEqual(self.stored_fields(), [])

    def test_read_only_folder(self):
        shelf = self.folder / "shelf"
        shelf.mkdir()
        self.cli("import", shelf / "old.breve", stdin=RECORDS)
        shelf.chmod(0o555)
        self.addCleanup(shelf.chmod, 0o755)

        breve = self.start(shelf / "old.breve", prefix=UNPRIVILEGED)
        self.assertIn("its folder, is read-only", breve.find("Open for reading only").name)
        breve.wait_for_text("pont")
        breve.kill()

        breve = self.start(shelf / "new.breve", "in.mrc", prefix=UNPRIVILEGED)
        self.assertIn("its folder, is read-only", breve.find("Cannot use the catalogue").name)


if __name__ == "__main__":
    with Desktop():
        breve_test.main()
