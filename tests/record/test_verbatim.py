"""Unicode goes out with the code points that it came with."""

import sqlite3
import unicodedata
from contextlib import closing

import breve_test
from breve_test import SHARED, iso2709, needs_shared, split_iso2709

LEADER = b"00000nam a2200000 a 4500"

# As the Library of Congress has it: decomposed, but for the letters with a horn.
VIETNAMESE = "Ngu\u0303 ph\u01b0\u01a1ng Vi\u0065\u0323\u0302t ngh\u0069\u0303a"
COMPOSED = "Caf\u00e9"
DECOMPOSED = "Cafe\u0301"
KANJI = "\u77f3\ufa10 \ufa19\u7530 \U0002f800"

SPELLINGS = [
    VIETNAMESE,
    COMPOSED + " " + DECOMPOSED,
    "e\u0302\u0323 and e\u0323\u0302",
    "t\u0361s and t\ufe20s\ufe21",
    "\x98Le \x9cpont, \x88La \x89rive",
    "\u212b \u2126 \u212a",
    "\u03c4\u1f77\u037e",
    "\u05d1\u05bc\u05b8 \ufb2a",
    "\u0958 \u0915\u093c",
    "\ud55c \u1112\u1161\u11ab",
    KANJI,
]


def book(*fields):
    """A record from (tag, text) pairs, with $ for the delimiter."""
    return iso2709([(b"001", b"1")] + [(tag.encode(), text.replace("$", "\x1f").encode())
                                       for tag, text in fields], LEADER)


class Verbatim(breve_test.TestCase):
    def keep(self, data):
        for old in self.folder.glob("a.breve*"):
            old.unlink()
        self.cli("import", "a.breve", "-", stdin=data)

    def change(self, rule):
        (self.folder / "rules").write_text(rule + "\n")
        self.cli("change", "a.breve", "rules")

    def export(self, *options):
        return self.cli("export", "a.breve", *options).stdout

    def test_every_spelling_comes_back(self):
        data = b"".join(book(("245", "10$a" + text)) for text in SPELLINGS)
        data += book(*[("500", "  $a" + text) for text in SPELLINGS])
        self.keep(data)
        self.assertEqual(self.export(), data)
        self.cli("check", "a.breve")

    def test_it_comes_back_through_other_formats(self):
        data = book(*[("500", "  $a" + text) for text in SPELLINGS])
        for name in ("marcxml", "json", "mrk"):
            self.keep(self.cli("convert", "-", "--format", name, stdin=data).stdout)
            written = self.export("--format", name)
            self.assertEqual(self.cli("convert", "-", "--format", "iso2709", stdin=written).stdout,
                             data)

    def test_fields_that_are_stored_alike_stay_apart(self):
        data = book(*[("650", " 0$a" + text) for text in (DECOMPOSED, COMPOSED, DECOMPOSED)],
                    ("651", " 0$a" + COMPOSED), ("653", "  $aK;"), ("653", "  $a\u212a\u037e"))
        self.keep(data)
        self.assertEqual(self.export(), data)

    def test_an_edit_leaves_other_fields_and_subfields_alone(self):
        note = ("500", "  $a" + COMPOSED + DECOMPOSED)
        data = book(("245", f"10$a{VIETNAMESE}$bold"), note)
        self.keep(data)
        self.change('replace 245$b "old" "new"')
        self.assertEqual(self.export(), book(("245", f"10$a{VIETNAMESE}$bnew"), note))
        self.cli("undo", "a.breve")
        self.assertEqual(self.export(), data)

    def test_an_edited_value_is_never_the_old_one(self):
        self.keep(book(("245", f"10$a{VIETNAMESE} 1")))
        self.change('replace 245$a "1" "2"')
        text = split_iso2709(self.export())[0][1][1][1].decode()
        self.assertEqual(unicodedata.normalize("NFC", text),
                         unicodedata.normalize("NFC", f"10\x1fa{VIETNAMESE} 2"))

    def test_compatibility_ideographs_outlast_an_edit(self):
        self.keep(book(("245", f"10$a{KANJI} old")))
        self.change('replace 245$a "old" "new"')
        self.assertEqual(self.export(), book(("245", f"10$a{KANJI} new")))

    def test_compatibility_ideographs_are_found_by_the_unified(self):
        self.keep(book(("245", f"10$a{KANJI}")))
        for query in ("\u77f3\u585a", "\u77f3\ufa10"):
            self.assertIn(KANJI, self.cli("search", "a.breve", query).stdout.decode())

    def test_an_encoding_that_lacks_one_gets_the_unified_and_says_so(self):
        result = self.cli("text", "--to", "big5", stdin="\ufa19\u7530".encode())
        self.assertEqual(result.stdout, "\u795e\u7530".encode("big5"))
        self.assertIn(b"U+FA19", result.stderr)

    def test_a_normal_form_that_is_asked_for_is_written(self):
        texts = [VIETNAMESE, COMPOSED + DECOMPOSED, KANJI, "\u212a"]
        self.keep(book(*[("500", "  $a" + text) for text in texts]))
        for form in ("NFC", "NFD"):
            self.assertEqual(
                self.export("--normalize", form.lower()),
                book(*[("500", "  $a" + unicodedata.normalize(form, text)) for text in texts]))

    def test_another_option_changes_only_what_it_names(self):
        self.keep(book(("245", f"10$at\u0361s t\ufe20s\ufe21$b{VIETNAMESE}")))
        self.assertEqual(self.export("--ties", "single"),
                         book(("245", f"10$at\u0361s t\u0361s$b{VIETNAMESE}")))

    def test_damage_in_one_field_leaves_the_others_alone(self):
        data = book(("245", "10$a" + VIETNAMESE), ("500", "  $a?"))
        self.cli("import", "a.breve", "-", stdin=data.replace(b"?", b"\xff"), status=1)
        self.assertEqual(self.export(),
                         book(("245", "10$a" + VIETNAMESE), ("500", "  $a\ufffd")))

    def test_a_damaged_pair_is_not_written(self):
        self.keep(book(("245", "10$a" + COMPOSED + COMPOSED + DECOMPOSED)))
        with closing(sqlite3.connect(self.folder / "a.breve")) as db, db:
            block, = db.execute("SELECT verbatim FROM records").fetchone()
            db.execute("UPDATE records SET verbatim = ?", [block[:-2] + b"\xff\x1e"])
        self.assertEqual(self.export(), book(("245", "10$a" + COMPOSED * 3)))

    def test_a_replacing_import_brings_its_own_spelling(self):
        first = book(("245", "10$a" + COMPOSED + DECOMPOSED))
        second = book(("245", "10$a" + DECOMPOSED + COMPOSED))
        self.keep(first)
        self.cli("import", "a.breve", "-", "--existing", "replace", stdin=second)
        self.assertEqual(self.export(), second)
        self.cli("undo", "a.breve")
        self.assertEqual(self.export(), first)

    @needs_shared
    def test_real_files_come_back(self):
        index = (SHARED / "records/INDEX.tsv").read_text()
        rows = [line.split("\t") for line in index.splitlines()]
        names = [row[0] for row in rows
                 if row[1:3] == ["iso2709", "utf-8"] and not row[0].startswith("damaged/")]
        self.assertGreater(len(names), 10)
        for name in names:
            with self.subTest(name):
                data = (SHARED / "records" / name).read_bytes()
                self.keep(data)
                for ours, theirs in zip(cut(self.export()), cut(data), strict=True):
                    if int(theirs[:5]) == len(theirs):
                        self.assertEqual(undeclared(ours), undeclared(theirs))
                    else:
                        # A directory that is false is made true.
                        self.assertEqual(ours.partition(b"\x1e")[2], theirs.partition(b"\x1e")[2])


def cut(data):
    """The records of a file, without any line ends between them."""
    return [record.lstrip(b"\r\n") + b"\x1d" for record in data.split(b"\x1d")[:-1]]


def undeclared(record):
    """A record's bytes, less those that declare its encoding."""
    fields = dict(split_iso2709(record)[0][1])
    if b"245" in fields or b"008" in fields:
        return record[:9] + record[10:]
    general = fields.get(b"100", b"")
    return record.replace(general, general[:4 + 26] + general[4 + 34:])


if __name__ == "__main__":
    breve_test.main()
