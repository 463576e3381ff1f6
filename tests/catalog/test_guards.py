"""No command writes over a catalogue, or passes off a part of one as the whole."""

import contextlib
import os
import sqlite3
import subprocess

import breve_test
from breve_test import BUILD, CLI, UNPRIVILEGED, iso2709

CODES = b"  \x1fa20200101d1990    m  y0frey50      ba"


def books(count):
    return b"".join(iso2709([(b"001", b"n%d" % i), (b"100", CODES),
                             (b"200", b"1 \x1fa" + b"Many words " * 50)]) for i in range(count))


class Overwriting(breve_test.TestCase):
    WRITERS = [["export", "a.breve"], ["report", "a.breve"], ["convert", "books.mrc"],
               ["text", "books.mrc"], ["fetch", "http://127.0.0.1:1/", "words"]]

    def setUp(self):
        super().setUp()
        (self.folder / "books.mrc").write_bytes(books(2))
        self.cli("import", "a.breve", "books.mrc")
        self.cli("import", "other", stdin=books(3))
        self.other = self.folder / "other"

    def assert_refused(self, name, cause, writers=WRITERS, option=("-o",)):
        for command in writers:
            result = self.cli(*command, *option, name, status=2)
            self.assertIn(cause, result.stderr.decode())

    def count(self, name):
        return int(self.cli("search", name, "", "--count").stdout)

    def test_catalogue_by_any_name(self):
        (self.folder / "soft.mrc").symlink_to("other")
        os.link(self.other, self.folder / "hard.mrc")
        for name in "other", "soft.mrc", "hard.mrc":
            self.assert_refused(name, "it is a catalogue")
        self.assertEqual(self.count("other"), 3)

    def test_damaged_catalogue(self):
        os.truncate(self.other, 40000)
        self.assert_refused("other", "it is a catalogue")

    def test_log(self):
        with contextlib.closing(sqlite3.connect(self.other, isolation_level=None)) as db:
            db.execute("DELETE FROM entries WHERE record = 1")
            (self.folder / "soft.mrc").symlink_to("other-wal")
            for name in "other-wal", "other-shm", "other-journal", "soft.mrc":
                self.assert_refused(name, "its log")
                self.assert_refused(name, "its log", [["backup", "a.breve"]], ())
            self.assertEqual(self.count("other"), 2)

    def test_other_files_are_replaced(self):
        for name in "old.mrc", "named.breve", "old.mrc-wal":
            (self.folder / name).write_bytes(b"old")
            self.cli("export", "a.breve", "--format", "iso2709", "-o", name)
            self.assertEqual((self.folder / name).read_bytes(), books(2))

    def test_backup_replaces_only_what_is_not_in_use(self):
        with contextlib.closing(sqlite3.connect(self.other)) as db:
            db.execute("SELECT * FROM records").fetchall()
            self.assert_refused("other", "in use", [["backup", "a.breve"]], ())
        self.cli("backup", "a.breve", "other")
        self.assertEqual(self.count("other"), 2)


class Sharing(breve_test.TestCase):
    def test_export_while_the_owner_writes(self):
        path = self.folder / "a.breve"
        self.cli("import", path, stdin=books(2000))
        path.chmod(0o444)
        with subprocess.Popen([*UNPRIVILEGED, CLI, "export", path], stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as reader:
            # It has begun, and waits for room in the pipe.
            written = reader.stdout.read(1)
            path.chmod(0o644)
            self.cli("undo", path)
            written += reader.stdout.read()
            self.assertIn(b"changed while it was being read", reader.stderr.read())
        self.assertEqual(reader.returncode, 2)
        self.assertTrue(books(2000).startswith(written))

    def test_network_folder(self):
        environment = dict(os.environ, LD_PRELOAD=BUILD / "tests/catalog/libnetwork-folder.so",
                           ASAN_OPTIONS="verify_asan_link_order=0")
        (self.folder / "nfs").mkdir()
        (self.folder / "link.breve").symlink_to("nfs/a.breve")
        for *command, warns in [("import", "nfs/a.breve", True), ("export", "link.breve", True),
                                ("import", "a.breve", False)]:
            result = self.cli(*command, stdin=books(1), env=environment)
            self.assertEqual(b"network folder" in result.stderr, warns)


breve_test.main()
