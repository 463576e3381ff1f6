"""Random records through every format and encoding, and through other people's readers."""

import json
import random
import xml.etree.ElementTree as ElementTree

import breve_test
from breve_formats import TestCase, fields_of, mab2, marc21, nfc, run, unimarc

SIGNS = [*"abcxyz  019.,$\\{}<>&\"'^=#", "&#x41;", "{acute}"]
LATIN = [*"éüçØß"]
BIBLIOGRAPHIC = [*LATIN, *"Łźếệơ°ľņ«»", "t͡s", "\x98", "\x9c"]
GREEK = [*"αΩἄᾦς"]
AFRICAN = [*"ɛŋƙɔ"]
CYRILLIC = [*"Жяй"]
EVERYTHING = [*BIBLIOGRAPHIC, *GREEK, *AFRICAN, *CYRILLIC, *"ёא東€𠀀", "ɛ́", "m̐"]

REPERTOIRES = {
    "utf-8": EVERYTHING, "utf-16": EVERYTHING, "stored": EVERYTHING, "gb18030": EVERYTHING,
    "marc-8": EVERYTHING, "iso5426": BIBLIOGRAPHIC, "iso5428": GREEK, "iso6438": AFRICAN,
    "iso5427": CYRILLIC, "iso2022": BIBLIOGRAPHIC + GREEK + AFRICAN + CYRILLIC + ["ё", "ɛ́"],
    "iso2022-7bit": BIBLIOGRAPHIC + GREEK + AFRICAN + CYRILLIC + ["ё", "ɛ́"],
    "iso6937": [*LATIN, *"Łź"], "iso-8859-1": LATIN, "windows-1252": [*LATIN, *"€’"],
    "cp850": LATIN, "windows-1251": CYRILLIC, "cp866": CYRILLIC, "big5": [*"許功蓋"],
}
UNICODE = ["utf-8", "utf-16"]
EIGHT_BIT = [x for x in REPERTOIRES if x != "utf-16"]


def make_records(makers, letters, seed):
    """Twenty records in UTF-8 of each flavour."""
    chance = random.Random(seed)

    def text():
        # Aleph has no way to write two dollars in a row.
        words = chance.choices(SIGNS + letters * 3, k=chance.randrange(1, 20))
        return "".join(words).replace("$", "$.").encode()

    def note():
        return b"".join(b"\x1f" + chance.choice([b"a", b"b", b"9"]) + text()
                        for _ in range(chance.randrange(1, 4)))

    records = {
        marc21: lambda: marc21(text(), (b"500", b"1 " + note())),
        unimarc: lambda: unimarc(text(), (b"300", b" 1" + note()), sets=b"50"),
        mab2: lambda: mab2(text(), b"655e" + note(), coding=b"u"),
    }
    return b"".join(records[x]() for x in makers for _ in range(20))


class RoundTrips(TestCase):
    def check(self, name, encodings, makers=(marc21, unimarc), home="iso2709"):
        for encoding in encodings:
            with self.subTest(format=name, encoding=encoding):
                records = make_records(makers, REPERTOIRES[encoding], name + encoding)
                written = self.convert(records, "--format", name, "--to", encoding,
                                       "--unmappable=reference")
                self.assertEqual(self.convert(written, "--from", encoding, "--format", home),
                                 records)

    def test_iso2709(self):
        self.check("iso2709", EIGHT_BIT)

    def test_mrk(self):
        self.check("mrk", REPERTOIRES)

    def test_aleph(self):
        self.check("aleph", REPERTOIRES)

    def test_xml_and_json(self):
        for name in "marcxml", "marcxchange", "json", "jsonl":
            self.check(name, UNICODE)

    def test_mab2(self):
        self.check("mab2", EIGHT_BIT, [mab2], "mab2")
        self.check("mab2-disk", REPERTOIRES, [mab2], "mab2")
        self.check("mabxml", UNICODE, [mab2], "mab2")

    def test_one_catalogue_holds_every_flavour(self):
        files = [make_records(x, EVERYTHING, 1) for x in ([marc21, unimarc], [mab2])]
        for data in files:
            self.cli("import", "c.breve", stdin=data)
        for name, data in zip(["iso2709", "mab2"], files):
            self.assertEqual(self.cli("export", "c.breve", "--format", name, status=1).stdout, data)


class OtherReaders(TestCase):
    def test_yaz(self):
        records = make_records([marc21], EVERYTHING, 2)
        for ours, theirs in [("iso2709", "marc"), ("marcxml", "marcxml"),
                             ("marcxchange", "marcxchange")]:
            written = self.convert(records, "--format", ours)
            self.assertEqual(self.yaz(written, "-i", theirs, "-o", "marc"), records)
        # YAZ takes one record to a file of JSON.
        for line, fields in zip(self.convert(records, "--format", "jsonl").splitlines()[:3],
                                fields_of(records)):
            self.assertEqual(fields_of(self.yaz(line, "-i", "json", "-o", "marc")), [fields])

    def test_line_format_is_that_of_yaz(self):
        records = make_records([marc21], EVERYTHING, 3)
        self.assertEqual(self.convert(records, "--format", "line"), self.yaz(records))

    def test_yaz_reads_marc8(self):
        words = ["Việt Nam", "Łódź", "Ελλάς", "Чехов", "שלום", "كتاب", "東京", "H₂O²", "t͡s"]
        coded = [self.text(x.encode(), "utf-8", "marc-8") for x in words]
        self.assertEqual(self.read_with_yaz(coded, "marc8"), words)

    def test_we_read_yaz(self):
        records = make_records([marc21], EVERYTHING, 4)
        for name in "marcxml", "marcxchange", "json":
            self.assertEqual(self.to_marc(self.yaz(records, "-o", name)), records)

    def test_xmllint(self):
        for name, make in ("marcxml", marc21), ("marcxchange", unimarc), ("mabxml", mab2):
            for encoding in UNICODE:
                written = self.convert(make_records([make], EVERYTHING, 5), "--format", name,
                                       "--to", encoding)
                self.assertEqual(len(ElementTree.fromstring(run("xmllint", "-", stdin=written))),
                                 20)

    def test_catmandu(self):
        records = mab2(b"M\xc9ucke & <Co>", b"655e\x1fuhttp\x1fx\xfb") * 2
        for ours, theirs in ("mab2", "RAW"), ("mab2-disk", "disk"), ("mabxml", "XML"):
            (self.folder / "mab").write_bytes(self.convert(records, "--format", ours))
            read = json.loads(run("catmandu", "convert", "MAB2", "--type", theirs,
                                  "--file", self.folder / "mab", "to", "JSON"))
            with self.subTest(ours):
                self.assertEqual(len(read), 2)
                self.assertEqual(nfc(read[1]["record"][-2][-1]), "Mücke & <Co>")
                self.assertEqual(read[1]["record"][-1], ["655", "e", "u", "http", "x", "ß"])


class AsPeopleSaveThem(TestCase):
    def test_text_formats(self):
        records = marc21("Été à Köln".encode(), (b"008", b"x" * 38 + b"  ")) + marc21("Ça".encode())
        for name in "mrk", "aleph", "json", "marcxml":
            clean = self.convert(records, "--format", name).decode().replace("\r\n", "\n")
            for change, data in {
                "mark": clean.encode("utf-8-sig"), "UTF-16": clean.encode("utf-16"),
                "UTF-16 without a mark": clean.encode("utf-16-be"),
                "Windows": clean.encode("cp1252"),
                "CRLF": clean.replace("\n", "\r\n").encode(),
                "CR": clean.replace("\n", "\r").encode(),
                "blank lines": ("\n" + clean.replace("\n", "\n\n")).encode(),
                "trailing spaces": clean.replace("\n", "  \n").encode(),
                "no last line end": clean.rstrip("\n").encode(),
            }.items():
                with self.subTest(format=name, change=change):
                    self.assertEqual(self.to_marc(data), records)

    def test_mrk_pasted_from_a_mail(self):
        text = self.convert(marc21(b"a") * 2, "--format", "mrk").decode()
        pasted = text.replace("=245  ", "  =245\xa0 ").replace("=LDR  ", "=LDR\xa0\xa0")
        self.assertEqual(self.to_marc(pasted.encode()), marc21(b"a") * 2)
        self.assertEqual(self.to_marc((text + "Regards").encode(), status=1), marc21(b"a") * 2)
        self.assertSaid("record 2: A line starts “Regards”")

    def test_endings_say_nothing_of_the_input(self):
        for name in "a.MRC", "a.xml", "a":
            (self.folder / name).write_bytes(self.convert(marc21(b"a"), "--format", "mrk"))
            self.assertEqual(self.to_marc(b"", name), marc21(b"a"))


breve_test.main()
