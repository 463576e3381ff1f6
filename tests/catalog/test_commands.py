"""The commands of breve-cli that work on a catalogue."""

import contextlib
import os
import random
import resource
import shutil
import sqlite3
import subprocess

import breve_test
from breve_test import CLI, SHARED, SOURCE, UNPRIVILEGED, iso2709, needs_shared, split_iso2709

CODES = b"  \x1fa20200101d1990    m  y0frey0103    ba"


def book(identifier, title):
    return iso2709([(b"001", identifier), (b"100", CODES), (b"200", b"1 \x1fa" + title)])


def books(count):
    return b"".join(book(b"n%d" % i, b"Many %d " % i + b"words " * 50) for i in range(count))


FIRST = book(b"a", b"Zo\xc8e") + book(b"b", b"\x88Der \x89B\xc9ar")


class CatalogueTest(breve_test.TestCase):
    def setUp(self):
        super().setUp()
        self.path = self.folder / "a.breve"
        self.cli("import", "a.breve", stdin=FIRST)

    def export(self, *options, name="a.breve"):
        return self.cli("export", name, "--to", "iso5426", *options).stdout

    def search(self, *arguments, **options):
        return self.cli("search", "a.breve", *arguments, **options).stdout.decode()

    def sql(self, statement, *values, name="a.breve"):
        with contextlib.closing(sqlite3.connect(self.folder / name)) as db, db:
            return db.execute(statement, values).fetchall()

    def refused(self, cause, *arguments, **options):
        self.assertIn(cause, self.cli(*arguments, status=2, **options).stderr.decode())

    def start_import(self, data, name="a.breve"):
        """An import that has been given data, and waits for more."""
        child = subprocess.Popen([CLI, "import", name], cwd=self.folder, stdin=subprocess.PIPE,
                                 stderr=subprocess.DEVNULL)
        self.enterContext(child)
        child.stdin.write(data)
        child.stdin.flush()
        return child


class Searching(CatalogueTest):
    def test_listing(self):
        self.assertEqual(self.search("", "--sort", "title"),
                         "2\tDer Bär\t\t1990\n1\tZoë\t\t1990\n")
        self.assertEqual(self.search("", "--reverse", "--limit", "1"), "2\tDer Bär\t\t1990\n")
        self.assertEqual(self.search("-baer", "--count"), "1\n")
        self.assertEqual(self.search("-the", "-zoe", "--count"), "1\n")
        self.assertEqual(self.search('"nothing'), "")
        self.refused("added|title|author|year", "search", "a.breve", "x", "--sort", "size")

    def test_export_of_a_query(self):
        self.assertEqual(self.export("--query", "zoe"), book(b"a", b"Zo\xc8e"))
        self.assertEqual(self.export("--query", "nothing"), b"")

    def test_text_stays_text(self):
        title = "'); DROP TABLE records; \" OR *\tx\n\x07\x9b2J"
        self.cli("import", "a.breve", "--from", "utf-8", stdin=book(b"c", title.encode()))
        self.assertEqual(self.search("drop table"),
                         "3\t'); DROP TABLE records; \" OR * x 2J\t\t1990\n")
        shown = self.cli("change", "a.breve", "-", "--dry-run", stdin=b"delete 200").stdout
        self.assertTrue(shown.decode().replace("\n", "").isprintable())

    def test_filing_language(self):
        self.cli("filing", "a.breve", "sv")
        self.assertEqual(self.cli("filing", "a.breve").stdout, b"sv\n")
        self.refused("is not a language", "filing", "a.breve", "swedish")

    def test_duplicates(self):
        self.cli("import", "a.breve", stdin=book(b"c", b"ZOE!"))
        self.assertEqual(self.cli("duplicates", "a.breve").stdout.decode(),
                         "same title, author and year\n\t1\tZoë\t\t1990\n\t3\tZOE!\t\t1990\n")


class Batches(CatalogueTest):
    def test_existing(self):
        second = book(b"a", b"New") + book(b"c", b"Other")
        for choice, expected in [
            ("add", FIRST + second),
            ("skip", FIRST + book(b"c", b"Other")),
            ("replace", FIRST.replace(book(b"a", b"Zo\xc8e"), book(b"a", b"New"))
             + book(b"c", b"Other")),
        ]:
            self.cli("import", "a.breve", "--existing", choice, stdin=second)
            self.assertEqual(self.export(), expected)
            self.cli("undo", "a.breve")
            self.assertEqual(self.export(), FIRST)
        self.cli("undo", "a.breve")
        self.refused("no import or batch change", "undo", "a.breve")
        self.cli("check", "a.breve")

    def test_all_or_nothing(self):
        (self.folder / "good.mrc").write_bytes(books(2500))
        for name in "a.breve", "new.breve":
            self.refused("missing.mrc", "import", name, "good.mrc", "missing.mrc")
        self.assertEqual(self.export(), FIRST)
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.breve", "good.mrc"])

    def test_report(self):
        self.cli("import", "a.breve", stdin=FIRST + b"not a record at all\x1d" + FIRST)
        self.assertIn(b"4 records added", self.cli("report", "a.breve").stdout)
        self.assertIn(b"not a record at all", self.cli("report", "a.breve", "--originals").stdout)

    def test_huge_records_are_kept_whole(self):
        note = b"=330  \\\\$a" + b"word " * 1_000_000 + b"end\n"
        data = (b"=LDR  00000nam  2200000   450 \n=200  1\\$aHuge\n" + note + b"\n") * 3
        said = self.cli("import", "a.breve", stdin=data).stderr.decode()
        self.assertIn("record 3, 330: The record is kept whole", said)
        exported = self.cli("export", "a.breve", "--format", "mrk").stdout
        self.assertEqual(exported.count(note.rstrip()), 3)

    def test_change(self):
        (self.folder / "rules").write_text('replace 200$a "r$" "ren" regex\ndelete 001\n')
        preview = self.cli("change", "a.breve", "rules", "--query", "id:b", "--dry-run")
        self.assertIn("- 001 b\n", preview.stdout.decode())
        self.assertEqual(self.export(), FIRST)
        self.cli("change", "a.breve", "rules", "--query", "id:b")
        self.assertEqual(self.export(), book(b"a", b"Zo\xc8e") + iso2709(
            [(b"100", CODES), (b"200", b"1 \x1fa\x88Der \x89B\xc9aren")]))
        self.cli("undo", "a.breve")
        self.assertEqual(self.export(), FIRST)
        self.refused("line 2", "change", "a.breve", "-", stdin=b"delete 001\ndelete")
        self.refused("missing", "change", "a.breve", "missing")

    @needs_shared
    def test_real_files_come_back_whole(self):
        for name, ending in ("unimarc/bnf-iso5426.mrc", "mrc"), ("mab2/zdb-iso5426.mab", "mab"):
            source, catalogue = SHARED / "records" / name, ending + ".breve"
            self.cli("import", catalogue, source)
            self.cli("change", catalogue, "-", stdin=b'replace XXX "\\X" "$0" regex')
            self.cli("check", catalogue)
            self.assertEqual(self.export(name=catalogue).replace(b"\n", b""),
                             source.read_bytes().replace(b"\n", b""))


class Sharing(CatalogueTest):
    def test_reading_during_an_import(self):
        child = self.start_import(books(8000))
        self.assertEqual(self.search("", "--count"), "2\n")
        self.cli("backup", "a.breve", "copy.breve")
        child.stdin.close()
        self.assertEqual(child.wait(), 0)
        self.assertEqual(self.search("many", "--count"), "8000\n")
        self.assertEqual(self.export(name="copy.breve"), FIRST)
        self.cli("check", "copy.breve")

    def test_writers_take_turns(self):
        children = [self.start_import(FIRST, "new.breve") for _ in range(4)]
        for child in children:
            child.stdin.close()
        self.assertEqual([child.wait() for child in children], [0] * 4)
        self.assertEqual(self.export(name="new.breve"), FIRST * 4)

    def test_killed_import(self):
        data = books(6000)
        for size in random.Random(7).sample(range(len(data) // 2, len(data)), 3):
            child = self.start_import(data[:size])
            child.kill()
            child.wait()
            self.cli("check", "a.breve")
            self.assertEqual(self.export(), FIRST)

    def test_log_of_a_deleted_catalogue(self):
        with contextlib.closing(sqlite3.connect(self.path, isolation_level=None)) as db:
            db.execute("UPDATE records SET revision = 2")
            shutil.copy(self.folder / "a.breve-wal", self.folder / "new.breve-wal")
        self.cli("import", "new.breve", stdin=book(b"c", b"Other"))
        self.assertEqual(self.export(name="new.breve"), book(b"c", b"Other"))


class Refusals(CatalogueTest):
    def test_a_catalogue_is_not_made_behind_the_document_portal(self):
        granted = self.folder / "doc" / "1a2b"
        granted.mkdir(parents=True)
        self.refused("keep it in Documents", "import", granted / "b.breve", stdin=FIRST,
                     env=dict(os.environ, XDG_RUNTIME_DIR=str(self.folder)))
        self.assertEqual(list(granted.iterdir()), [])

    def assert_refused_untouched(self, cause):
        before = self.path.read_bytes()
        for command in ["import"], ["search", "x"], ["check"], ["undo"], ["backup", "copy"]:
            self.refused(cause, command[0], "a.breve", *command[1:], stdin=FIRST)
        self.assertEqual(self.path.read_bytes(), before)
        self.assertEqual(os.listdir(self.folder), ["a.breve"])

    def test_not_a_database(self):
        self.path.write_bytes(FIRST)
        self.assert_refused_untouched("not a Breve catalogue")

    def test_foreign_database(self):
        self.sql("PRAGMA application_id = 0")
        self.assert_refused_untouched("not a Breve catalogue")

    def test_newer(self):
        self.sql("PRAGMA user_version = 1000")
        self.assert_refused_untouched("newer version")

    def test_cut_short(self):
        os.truncate(self.path, 40000)
        self.assert_refused_untouched("damaged")

    def test_read_only(self):
        for path, mode in (self.path, 0o444), (self.folder, 0o555):
            path.chmod(mode)
            self.refused("read-only", "import", "a.breve", stdin=FIRST, prefix=UNPRIVILEGED)
            self.assertEqual(self.search("zoe", "--count", prefix=UNPRIVILEGED), "1\n")
            self.cli("check", "a.breve", prefix=UNPRIVILEGED)
            path.chmod(0o755)

    def test_last_changed_without_an_index_of_it(self):
        self.sql("UPDATE records SET added_at = added_at + 60 WHERE id = 1")
        self.sql("UPDATE settings SET value = '2' WHERE name = 'terms-version'")
        self.sql("DROP INDEX entries_by_change")
        self.sql("ALTER TABLE entries DROP COLUMN changed_at")
        self.path.chmod(0o444)
        listing = self.search("", "--sort", "changed", prefix=UNPRIVILEGED)
        self.assertEqual([line[0] for line in listing.splitlines()], ["1", "2"])

    def test_missing(self):
        self.refused("No such file", "search", "missing.breve", "x")
        self.refused("folder does not exist", "import", "gone/a.breve", stdin=FIRST)

    def test_no_room(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

        for name in "a.breve", "new.breve":
            self.refused("too large", "import", name, stdin=books(500), preexec_fn=limit)
        self.assertEqual(self.export(), FIRST)
        self.assertEqual(os.listdir(self.folder), ["a.breve"])

    def test_writing_over_the_catalogue(self):
        (self.folder / "link").symlink_to("a.breve")
        for catalogue in "a.breve", "link":
            for name in "a.breve", "link", "a.breve-wal":
                self.refused("Cannot write", "export", catalogue, "-o", name)
                self.refused("Cannot write", "backup", catalogue, name)
        self.assertEqual(self.export(), FIRST)


class Checking(CatalogueTest):
    def faults(self):
        return self.cli("check", "a.breve", status=1).stderr.decode()

    def test_index(self):
        for damage in ["DELETE FROM entries WHERE record = 1",
                       "UPDATE entries SET title = x'01'",
                       "INSERT INTO entries (record) VALUES (9)",
                       "INSERT INTO terms (rowid, title) VALUES (1, 'ghost')",
                       "DELETE FROM terms_data WHERE id > 10",
                       "DROP TABLE entries"]:
            self.sql(damage)
            self.assertIn("error", self.faults())
            self.cli("check", "a.breve", "--rebuild-index")
            self.assertEqual(self.search("zoe -ghost", "--count"), "1\n")

    def test_damaged_index_is_no_damaged_database(self):
        self.sql("DELETE FROM terms_data WHERE id > 10")
        self.assertNotIn("The database is damaged", self.faults())
        self.cli("backup", "a.breve", "copy.breve")
        self.assertEqual(self.export(name="copy.breve"), FIRST)

    def test_stored_form(self):
        for fields, fault in [(b"2001 \x1fa\x1b)S\xe1\x1e", "record 2, 200 $a"),
                              (b"2001 \x1fa\x1b%G\xff\x1b%@\x1e", "record 2, 200 $a"),
                              (b"2001 \x1faUnended", "list of fields")]:
            self.sql("UPDATE records SET fields = ? WHERE id = 2", fields)
            self.assertIn(fault, self.faults())

    def test_damaged_page(self):
        self.cli("backup", "a.breve", "copy.breve")
        [[page]] = self.sql("SELECT rootpage FROM sqlite_schema WHERE name = 'records'")
        [[size]] = self.sql("PRAGMA page_size")
        with self.path.open("r+b") as file:
            file.seek((page - 1) * size)
            file.write(b"\xff" * 100)
        self.assertIn("damaged", self.faults())
        self.refused("damaged", "export", "a.breve")
        self.refused("damaged", "backup", "a.breve", "copy.breve")
        self.assertEqual(self.export(name="copy.breve"), FIRST)

    def test_format_1_reads_as_documented(self):
        shutil.copyfile(SOURCE / "tests/catalog/format-1.breve", self.path)
        rows = self.sql("SELECT fields FROM records WHERE deleted_at IS NULL AND flavour = ?"
                        " ORDER BY id", "unimarc")
        kept = [[(x[:3], x[3:]) for x in fields.split(b"\x1e")[:-1]] for [fields] in rows]
        exported = self.cli("export", "a.breve", "--to", "stored", "-q", "flavour:unimarc").stdout
        self.assertEqual(len(kept), 24)
        # Export makes the declaration in field 100 true.
        self.assertEqual([[x for x in fields if x[0] != b"100"] for fields in kept],
                         [[x for x in fields if x[0] != b"100"]
                          for _, fields in split_iso2709(exported)])


breve_test.main()
