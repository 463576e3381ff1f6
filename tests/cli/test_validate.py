"""breve-cli validate, and the sample records."""

import json
import re
import sqlite3
from contextlib import closing

import breve_test
from breve_test import SAMPLES, SHARED, SOURCE, iso2709, needs_shared

SOUND = [(b"001", b"1"), (b"100", b"  \x1fa19870312d1987    m  y0frey0103    ba"),
         (b"200", b"1 \x1faTitle"), (b"801", b" 0\x1faFR")]
WRONG_ISBN = iso2709(SOUND + [(b"010", b"  \x1fa0-306-40615-3")])
UNKNOWN_FIELD = iso2709(SOUND + [(b"234", b"  \x1fax")])


class Validate(breve_test.TestCase):
    def findings(self, *arguments, **options):
        return json.loads(self.cli("validate", "--json", *arguments, **options).stdout)

    def test_sound_record(self):
        self.assertEqual(self.findings(stdin=iso2709(SOUND)), [])

    def test_json(self):
        finding, = self.findings(stdin=iso2709(SOUND) + WRONG_ISBN, status=1)
        self.assertIn("should be 2", finding.pop("message"))
        self.assertEqual(finding, {"record": 2, "tag": "010", "subfield": "a",
                                   "severity": "error", "rule": "isbn"})

    def test_warnings_leave_the_status_alone(self):
        text = self.cli("validate", stdin=UNKNOWN_FIELD * 2).stdout.decode()
        self.assertIn("record 2, 234: UNIMARC has no such field [unknown-field, warning]", text)
        self.assertRegex(text, r"\n +2 +warning +unknown-field")

    def test_counts(self):
        self.assertEqual(self.findings("--counts", stdin=UNKNOWN_FIELD * 2 + WRONG_ISBN, status=1),
                         {"unknown-field": 2, "isbn": 1})

    def test_rules_switched_off(self):
        self.assertEqual(
            self.findings("--disable", "isbn,unknown-field", stdin=UNKNOWN_FIELD + WRONG_ISBN), [])

    def test_unknown_rule_and_the_documented_ones(self):
        message = self.cli("validate", "--disable", "nonesuch", status=2).stderr.decode()
        table = re.findall(r"^\| `([a-z-]+)` \| (?:error|warning|notice) ",
                           (SOURCE / "docs/validation.md").read_text(), re.MULTILINE)
        self.assertEqual(message.strip().split("the rules are ")[1].split(", "), table)

    def test_local_fields(self):
        (self.folder / "local.txt").write_text("234 Ours\n  $a Text\n")
        self.assertEqual(self.findings("--local-fields", "local.txt", stdin=UNKNOWN_FIELD), [])
        (self.folder / "local.txt").write_text("234 Ours\n  $a\n")
        self.assertIn(b"line 2", self.cli("validate", "--local-fields", "local.txt",
                                          stdin=UNKNOWN_FIELD, status=2).stderr)

    def test_catalogue_and_its_settings(self):
        self.cli("import", "a.breve", "-", stdin=UNKNOWN_FIELD + WRONG_ISBN)
        self.assertEqual([(x["record"], x["rule"]) for x in self.findings("a.breve", status=1)],
                         [(1, "unknown-field"), (2, "isbn")])
        with closing(sqlite3.connect(self.folder / "a.breve")) as database, database:
            database.executemany("INSERT INTO settings VALUES (?, ?)",
                                 [("local-fields", "234 Ours"), ("disabled-rules", "issn isbn")])
        self.assertEqual(self.findings("a.breve"), [])

    def test_no_records(self):
        for name in "missing.mrc", "missing.breve", "-":
            self.assertEqual(self.cli("validate", "--json", name, status=2).stdout, b"")

    def test_samples(self):
        self.assertEqual(self.findings(SAMPLES), [])
        self.cli("convert", "--to", "iso2022", "--format", "iso2709", SAMPLES)

    @needs_shared
    def test_national_libraries_do_not_drown(self):
        for name, records in ("unimarc/bnf-iso5426.mrc", 258), ("mab2/zdb-iso5426.mab", 4000):
            self.assertLess(len(self.findings(SHARED / "records" / name, status=None)), records / 3)


breve_test.main()
