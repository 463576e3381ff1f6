"""A catalogue of every released format opens whole. Never make the fixtures anew."""

import shutil
import sqlite3
from contextlib import closing

import breve_test
from breve_test import SOURCE, UNPRIVILEGED

CURRENT = 2
KEPT_TABLES = ("records", "versions", "batches", "problems", "originals", "templates")


def ask(path, sql):
    with closing(sqlite3.connect(path)) as db:
        return db.execute(sql).fetchall()


def read_format(path):
    return ask(path, "PRAGMA user_version")[0][0]


class Formats(breve_test.TestCase):
    def copy(self, number, name="a.breve"):
        return shutil.copyfile(SOURCE / f"tests/catalog/format-{number}.breve", self.folder / name)

    def test_a_new_catalogue_is_of_the_last_fixture(self):
        self.cli("import", "a.breve", breve_test.SAMPLES)
        self.assertEqual(read_format(self.folder / "a.breve"), CURRENT)
        self.assertEqual(read_format(self.copy(CURRENT, "fixture.breve")), CURRENT)

    def test_migration_keeps_every_row_and_a_copy(self):
        for number in range(1, CURRENT + 1):
            path = self.copy(number, f"{number}.breve")
            before = {table: ask(path, f"SELECT * FROM {table}") for table in KEPT_TABLES}
            self.cli("check", "--rebuild-index", path)
            self.assertEqual(read_format(path), CURRENT)
            for table, rows in before.items():
                after = ask(path, f"SELECT * FROM {table}")
                self.assertEqual([row[:len(rows[0])] for row in after], rows)
        self.assertEqual(read_format(self.folder / "1.format-1.breve"), 1)

    def test_a_migrated_catalogue_has_the_columns_of_a_new_one(self):
        self.cli("import", "new.breve", breve_test.SAMPLES)
        self.cli("check", "--rebuild-index", self.copy(1))
        for table in KEPT_TABLES:
            self.assertEqual(ask(self.folder / "a.breve", f"PRAGMA table_info({table})"),
                             ask(self.folder / "new.breve", f"PRAGMA table_info({table})"))

    def test_an_earlier_copy_is_not_replaced(self):
        earlier = self.folder / "a.format-1.breve"
        earlier.write_text("earlier")
        self.cli("undo", self.copy(1))
        self.assertEqual(earlier.read_text(), "earlier")
        self.assertEqual(read_format(self.folder / "a.format-1.2.breve"), 1)

    def test_reading_leaves_the_format_alone(self):
        path = self.copy(1)
        self.assertEqual(len(self.cli("search", path, "").stdout.splitlines()), 26)
        self.cli("export", path, "--query", "flavour:unimarc", "-o", "out.mrc")
        self.cli("backup", path, "backup.breve")
        self.cli("check", path)
        self.assertEqual(read_format(path), 1)
        self.assertFalse((self.folder / "a.format-1.breve").exists())

    def test_an_older_format_is_read_from_a_read_only_folder(self):
        self.copy(1).chmod(0o444)
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o755)
        for order in ("title", "changed"):
            found = self.cli("search", "a.breve", "", "--sort", order, prefix=UNPRIVILEGED)
            self.assertEqual(len(found.stdout.splitlines()), 26)
        self.cli("export", "a.breve", "--query", "flavour:unimarc", prefix=UNPRIVILEGED)

    def test_format_2_has_its_fields_verbatim(self):
        exported = self.cli("export", self.copy(2), "--query", "id:horn", "--format", "mrk")
        self.assertIn("Ph\u01b0\u01a1ng Vie\u0323\u0302t ngu\u031b\u0303", exported.stdout.decode())


if __name__ == "__main__":
    breve_test.main()
