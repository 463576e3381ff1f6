"""Files from real libraries. They are not ours to ship, so these tests skip without them."""

import re

import breve_test
from breve_formats import TestCase, fields_of, nfc, read_table
from breve_test import SHARED, needs_shared


def read(name):
    return (SHARED / "records" / name).read_bytes()


@needs_shared
class RealFiles(TestCase):
    def lines(self, name):
        """Each field as a line, leaders aside."""
        text = self.convert(read(name), "--format=line", "--normalize=nfc", "--ties=single",
                            status=None).decode()
        return [x for record in text.split("\n\n") for x in record.split("\n")[1:]]

    def test_every_file_is_recognised(self):
        for row in read_table(SHARED / "records/INDEX.tsv"):
            with self.subTest(row["file"]):
                found = self.inspect(read(row["file"]), status=None)
                self.assertEqual((found["format"], found["records"]),
                                 (row["format"], int(row["records"])))
                self.assertEqual("doubtful" in found["reason"], row["encoding"] == "?")
                if row["encoding"] == "mixed":
                    self.assertEqual(found["encodings"], {"marc-8": 3, "utf-8": 3})
                elif row["encoding"] != "?":
                    self.assertEqual(list(found["encodings"]), [row["encoding"]])
                if row["contains"]:
                    self.assertTrue(any(nfc(row["contains"]) in x for x in self.lines(row["file"])))

    def test_bytes_survive_the_catalogue(self):
        bnf = read("unimarc/bnf-iso5426.mrc")
        self.assertTrue(self.through_catalogue(bnf, "--to", "iso5426") == bnf)
        zdb = read("mab2/zdb-iso5426.mab")
        self.assertTrue(self.through_catalogue(zdb, "--to", "iso5426").replace(b"\x1d\n", b"\x1d")
                        == zdb.replace(b"\x1d\n", b"\x1d"))

    def test_bnf_as_yaz_converts_it(self):
        def values(data):
            return [(tag, nfc(contents.decode())) for fields in fields_of(data)
                    for tag, contents in fields if tag != b"100"]

        bnf = read("unimarc/bnf-iso5426.mrc")
        ours = self.through_catalogue(bnf)
        self.assertTrue(self.yaz(ours, "-o", "marc") == ours)
        theirs = values(self.yaz(bnf, "-f", "iso5426", "-t", "utf8", "-o", "marc"))
        for our, (tag, text) in zip(values(ours), theirs, strict=True):
            self.assertEqual(our, (tag, text.replace(" \u030a", "°")))

    def test_twins(self):
        for first, second in [
            ("mab2/keller.mab", "mab2/keller.xml"),
            ("mab2/utf8.mab", "mab2/utf8.xml"),
            ("marc21/authority-marc8.mrc", "marc21/authority-utf8.mrc"),
            ("marc21/marcedit.mrc", "marc21/marcedit.mrk"),
            ("marc21/marcmaker-marc8.mrc", "marc21/marcmaker-mnemonics.mrk"),
            ("marc21/marcmaker-utf8.mrc", "marc21/marcmaker-utf8.mrk"),
            ("marc21/marcmaker-marc8.mrc", "marc21/marcmaker-utf8.mrc"),
        ]:
            with self.subTest(first=first, second=second):
                self.assertTrue(self.lines(first) == self.lines(second), second)

    def test_diskette_twin(self):
        """It has a plain dollar for each delimiter, one record twice, and lacks the last."""
        band, diskette = ([re.sub(r" ?\$(.) ?", r"$\1", x) for x in self.lines(f"mab2/{name}")]
                          for name in ("utf8.mab", "utf8-diskette.txt"))
        self.assertLessEqual(set(band[:band.index("001   1142708-5")]), set(diskette))

    def test_unicode_and_marc8_survive_the_catalogue(self):
        for name, encoding in ("marcedit.mrc", "utf-8"), ("virginia-marc8.mrc", "marc-8"):
            data = read(f"marc21/{name}")
            self.assertTrue(self.through_catalogue(data, "--to", encoding) == data, name)


breve_test.main()
