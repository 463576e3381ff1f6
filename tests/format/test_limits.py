"""Oversized and hostile input, under caps on memory and processor time.

The inputs below the limits are so large that any work by the square of their size breaks the cap.
"""

import gzip
import resource

import breve_test
from breve_formats import TestCase, mab2, marc21, titles_of

MEGABYTE = 1 << 20
LEADER = b"00000nam a2200000   4500"
MRK = b"=LDR  " + LEADER + b"\n=245  10$a"
XML = (b"<record><leader>" + LEADER + b"</leader>"
       b"<datafield tag='245'><subfield code='a'>%s</subfield></datafield></record>")
JSON = b'{"leader":"' + LEADER + b'","fields":[{"245":{"subfields":[{"a":%s}]}}]}\n'
DISKETTE = b"### 00000nM2.01200024      h\n030 a|1i\n331 "


class Capped(TestCase):
    def cli(self, *arguments, megabytes=400, **options):
        def cap():
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes * MEGABYTE,) * 2)
            resource.setrlimit(resource.RLIMIT_CPU, (10, 10))

        return super().cli(*arguments, preexec_fn=cap, **options)


class PastALimit(Capped):
    def test_record_size(self):
        for start, filler in [(marc21(b"a")[:-2], b"x"), (mab2(b"a")[:-3], b"x"), (MRK, b"x"),
                              (XML[:-33], b"x"), (JSON[:-12], b" "), (marc21(b"a"), b"\0"),
                              (b"000000001 24510 L $$a", b"x"), (DISKETTE, b"\n")]:
            with self.subTest(start):
                # A megabyte that expands to a gigabyte.
                bomb = gzip.compress(start) + gzip.compress(filler * MEGABYTE) * 1024
                self.convert(bomb, "-o", "out", status=2, megabytes=128)
                self.assertSaid("more than 16 MB")
                self.assertEqual(list(self.folder.iterdir()), [])

    def test_nesting_and_attributes(self):
        attributes = b"".join(b" a%d=''" % x for x in range(200000))
        for form, bad, good, cause in [(XML, b"<i>" * 99999 + b"</i>" * 99999, b"a", "256"),
                                       (XML, b"<i" + attributes + b"/>", b"a", "256 attributes"),
                                       (JSON, b"[" * 99999 + b"]" * 99999, b'"a"', "256 deep")]:
            self.assertEqual(titles_of(self.to_marc(form % bad + form % good, status=1)), ["a"])
            self.assertSaid("record 1", cause)

    def test_marks_on_one_letter(self):
        text = "a" + "\u0301\u0323" * 200000
        read = self.text(text.encode(), "utf-8", "utf-8", "--normalize=nfd").decode()
        self.assertSaid("more than 256 marks")
        self.assertEqual(sorted(read), sorted(text))

    def test_entities_are_never_read(self):
        (self.folder / "private").write_text("private")
        (self.folder / "a.dtd").write_text("<!ENTITY e 'private'>")
        laughs = b"".join(b"<!ENTITY e%s '%s'>" % (b"e" * x, b"&ee%s;" % (b"e" * x) * 9)
                          for x in range(20))
        for doctype in b"[<!ENTITY e SYSTEM 'private'>]", b"SYSTEM 'a.dtd'", b"[" + laughs + b"]":
            data = b"<!DOCTYPE c %s><c>%s%s</c>" % (doctype, XML % b"&e;", XML % b"a")
            self.assertEqual(titles_of(self.to_marc(data, status=1)), ["a"])
            self.assertSaid("Entity 'e' not defined")


class BelowTheLimits(Capped):
    def test_long_values(self):
        for source, target, piece in [
            ("marc-8", "marc-8", b"a&"), ("iso5426", "utf-8", b"a\x1e"),
            ("iso5426", "utf-8", b"\xc2"),
            ("iso5426", "utf-8", b"\xdd\xdea"), ("iso5426", "utf-8", b"\x1b)S"),
            ("utf-8", "stored", "u\u034f\u0308\u0361".encode()), ("utf-8", "stored", b"\xff"),
        ]:
            with self.subTest(piece):
                result = self.cli("text", "--from", source, "--to", target, status=None,
                                  stdin=piece * (MEGABYTE // len(piece)))
                self.assertIn(result.returncode, (0, 1))

    def test_long_records(self):
        for start, piece, end in [
            (MRK.replace(b"a22", b" 22"), b"\n=066  \\\\$c(N\n=880  10$6245-01/(N", b""),
            (MRK, b"$bx", b""), (MRK + b"x\n", b" ", b"=500  10$ax"), (MRK, b"{acute}", b""),
            (DISKETTE, b"more\n", b""), (DISKETTE, b"\xce", b""),
            (mab2(b"a")[:-2], b"500 a\x1e", b" " * MEGABYTE + b"\x1d"),
            (b"", marc21(b"a")[:-1], b""), (b"", mab2(b"a")[:-2], b""),
            (marc21(b"a"), b"0", marc21(b"a")), (b"", b"000000001 24510 L $$a\n", b""),
            (JSON[:-3] + b" " * MEGABYTE, b",\n{}", b"]}"),
        ]:
            with self.subTest(start=start[:50], piece=piece):
                data = start.replace(b"%s", b'""') + piece * (3 * MEGABYTE // len(piece)) + end
                self.convert(data, "--format", "line")

    def test_a_record_of_nearly_16_megabytes(self):
        title = b"x" * (15 * MEGABYTE)
        for data in MRK + title, XML % title, JSON % (b'"' + title + b'"'):
            self.assertTrue(title in self.convert(data, "--format", "line"))

    def test_memory_does_not_grow_with_the_file(self):
        data = gzip.compress(marc21("é".encode() + b"x" * 999) * 1000) * 100
        self.assertEqual(self.inspect(data, megabytes=48)["records"], 100000)
        self.convert(data, "-o", "/dev/null", megabytes=48)


breve_test.main()
