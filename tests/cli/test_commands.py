"""What scripts rely on: exit statuses, messages, and files that are whole or not there."""

import csv
import io
import os
import signal
import subprocess
import time

import breve_test
from breve_formats import TestCase, mab2, marc21, titles_of, unimarc
from breve_test import CLI, UNPRIVILEGED

RECORD = unimarc(b"\xc2et\xc2e")
READERS = [["convert"], ["inspect"], ["import", "c.breve"]]


class Refusals(TestCase):
    def assertRefused(self, *arguments, cause, **options):
        before = sorted(self.folder.rglob("*"))
        self.assertEqual(self.cli(*arguments, status=2, **options).stdout, b"")
        self.assertSaid(cause)
        self.assertEqual(sorted(self.folder.rglob("*")), before)

    def test_no_records(self):
        for data in [b"", b"Dear colleague,\n", b"%PDF-1.4\n\x00\xff", b"[]", b'{"a": 1}',
                     b'<collection xmlns="http://www.loc.gov/MARC21/slim"/>', RECORD[:70]]:
            (self.folder / "empty").write_bytes(data)
            for command in READERS:
                with self.subTest(data=data, command=command):
                    self.assertRefused(*command, "empty", cause="“empty” holds no records")

    def test_missing_file(self):
        for command in [*READERS, ["text"], ["export"], ["report"], ["undo"]]:
            with self.subTest(command):
                self.assertRefused(*command, "absent", cause="“absent”")
        self.assertRefused("convert", ".", cause="Is a directory")

    def test_read_only_folder(self):
        (self.folder / "locked").mkdir(mode=0o555)
        for command in ["convert", "-o", "locked/out"], ["import", "locked/out"]:
            self.assertRefused(*command, stdin=RECORD, prefix=UNPRIVILEGED, cause="locked/out")

    def test_bad_usage(self):
        for option, cause in {
            "--to=klingon": "“klingon” is not an encoding", "--format=pdf": "“pdf” is not a format",
            "--flavour=x": "not a flavour", "--ties=x": "single|halves",
            "--colour": "not an option",
            "--from-format=csv": "not read", "--to=utf-16": "cannot be in UTF-16",
        }.items():
            self.assertRefused("convert", option, stdin=RECORD, cause=cause)
        self.assertRefused("convert", "--format=json", "--to=marc-8", stdin=RECORD, cause="Unicode")
        self.assertRefused("fly", cause="not a command")
        self.assertRefused("export", cause="Usage")

    def test_a_failure_leaves_the_old_file(self):
        (self.folder / "out").write_text("old")
        self.assertRefused("convert", "--to", "iso5426", "-o", "out",
                           cause="record 301, 245 $a: “€”",
                           stdin=marc21(b"a") * 300 + marc21("€".encode()))
        self.assertEqual((self.folder / "out").read_text(), "old")

    def test_input_is_never_overwritten(self):
        (self.folder / "in").write_bytes(RECORD)
        os.symlink("in", self.folder / "link")
        for command in "convert", "text":
            self.assertRefused(command, "in", "-o", "link", cause="being read")

    def test_full_disk(self):
        self.assertRefused("convert", "-o", "/dev/full", stdin=RECORD * 9000, cause="No space left")

    def test_import_is_all_or_nothing(self):
        (self.folder / "good").write_bytes(RECORD)
        self.cli("import", "c.breve", "good")
        self.cli("import", "c.breve", "good", "absent", status=2)
        self.assertEqual(titles_of(self.cli("export", "c.breve").stdout), ["été"])

    def test_interruption_leaves_nothing(self):
        with subprocess.Popen([CLI, "convert", "-o", "out"], cwd=self.folder, stdin=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as process:
            process.stdin.write(RECORD * 9000)
            process.stdin.flush()
            while not list(self.folder.iterdir()):
                time.sleep(0.01)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), 2)
        self.assertEqual(list(self.folder.iterdir()), [])


class Output(TestCase):
    def test_format_follows_the_ending(self):
        for name, data, wanted in [("a.XML", RECORD, "marcxml"), ("b.xml", mab2(b"a"), "mabxml"),
                                   ("a.mrcx", RECORD, "marcxml"),
                                   ("a.mrk", RECORD, "mrk"), ("a.dat", mab2(b"a"), "mab2")]:
            self.convert(data, "-o", name)
            self.assertEqual(self.inspect(b"", name)["format"], wanted)

    def test_several_files_keep_their_order(self):
        for name in "a", "b":
            (self.folder / name).write_bytes(b"".join(marc21(b"%s%d" % (name.encode(), x))
                                                      for x in range(3000)))
        self.assertEqual(titles_of(self.convert(b"", "a", "b")),
                         [f"{name}{x}" for name in "ab" for x in range(3000)])

    def test_problems_come_in_order_and_repeats_are_counted(self):
        self.convert(marc21("é€".encode(), coding=b" ") * 2000, "--to", "iso5426",
                     "--unmappable=approximate", status=1)
        self.assertEqual([x.split(": ")[2] for x in self.messages.splitlines()[:4]],
                         ["record 1, LDR", "record 1, 245 $a", "record 2, LDR", "record 2, 245 $a"])
        self.assertSaid("1990 more problems")
        self.assertEqual(len(self.messages.splitlines()), 22)

    def test_inspect(self):
        found = self.inspect(RECORD + marc21(b"x\x1f"))
        self.assertEqual([found[x] for x in ("format", "records", "encodings", "flavours")],
                         ["iso2709", 2, {"iso5426": 2}, {"unimarc": 1, "marc21": 1}])
        self.assertEqual([(x["record"], x["tag"], x["severity"]) for x in found["problems"]],
                         [(2, "245", "notice")])
        self.assertIn(b"Encodings: iso5426 (1)", self.cli("inspect", stdin=RECORD).stdout)

    def test_messages_cannot_command_the_terminal(self):
        (self.folder / "\x1b[2J").write_bytes(b'{"fields":[{"\\u001b[2J\\u009b":"x"}]}')
        self.convert(b"", "\x1b[2J", status=1)
        self.assertSaid("<1B>[2J: record 1", "<9B>")
        self.assertNotRegex(self.messages, "[\x1b\x9b]")

    def test_csv(self):
        titles = ["=1+1", "+1", "-1", "@A1", " =1", "\t=1", "\x98=1", 'a "b",\nc']
        data = b"".join(marc21(x.encode(), (b"650", b" 0\x1faA"), (b"650", b" 0\x1faB"))
                        for x in titles)
        text = self.convert(data, "--format=csv", "--columns=245$a,6XX$a,LDR/6").decode("utf-8-sig")
        rows = list(csv.reader(io.StringIO(text, newline="")))
        self.assertEqual(rows[:2], [["245$a", "6XX$a", "LDR/6"], ["'=1+1", "A | B", "a"]])
        self.assertEqual([x[0][0] for x in rows[1:-1]], ["'"] * 7)
        self.assertEqual(rows[-1][0], titles[-1])

    def test_csv_columns_name_indicators_and_embedded_fields(self):
        data = marc21(b"T", (b"461", b" 1\x1f1001S1\x1f12001 \x1faSet\x1f1700 1\x1faName"),
                      (b"650", b" 0\x1faA"), (b"650", b" 7\x1faB"))
        text = self.convert(data, "--format=csv", "--columns=650^2,650[#7]$a,461>200$a,461>001")
        self.assertEqual(text.decode("utf-8-sig").splitlines()[1], "0 | 7,B,Set,S1")


breve_test.main()
