"""A later Breve may have stored a record under a flavour that this one does not know."""

import sqlite3
from contextlib import closing

import breve_test
from breve_test import iso2709


class UnknownFlavour(breve_test.TestCase):
    def run_sql(self, sql):
        with closing(sqlite3.connect(self.folder / "a.breve")) as db, db:
            return db.execute(sql).fetchall()

    def test_a_change_keeps_its_name(self):
        record = iso2709([(b"001", b"1"), (b"245", b"10\x1faTalvi")])
        self.cli("import", "--flavour=other", "a.breve", stdin=record)
        self.run_sql("UPDATE records SET flavour = 'finmarc'")
        (self.folder / "rules").write_text('replace 245$a "Talvi" "Syksy"\n')
        self.cli("change", "a.breve", "rules")
        self.assertEqual(self.run_sql("SELECT flavour, instr(fields, 'Syksy') > 0 FROM records"),
                         [("finmarc", 1)])


breve_test.main()
