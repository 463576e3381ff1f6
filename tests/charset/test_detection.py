"""The encoding of a file that is as small as can be: one record, and a few words in it."""

import breve_test
from breve_formats import TestCase, mab2, marc21, titles_of, unimarc

WESTERN = ["Téléréalité", "Über die Größe", "Cien años de pasión", "La città", "Coração"]
POLISH = ["Łódź", "Dzieła Żeromskiego", "Książka o miłości"]
CZECH = ["Příliš žluťoučký kůň", "Dějiny české literatury"]
RUSSIAN = ["Война и мир", "Пушкин", "История России"]
GREEK = ["Ιστορία της Ελλάδος", "Οδύσσεια"]
CHINESE = ["中国图书馆", "红楼梦"]

CODE_PAGES = {
    "utf-8": WESTERN[:2] + POLISH[:1] + RUSSIAN[:1] + GREEK[:1] + CHINESE[:1],
    "windows-1252": WESTERN, "cp850": WESTERN[:3], "windows-1250": POLISH + CZECH,
    "iso-8859-2": POLISH[1:] + CZECH, "windows-1251": RUSSIAN, "cp866": RUSSIAN, "koi8-r": RUSSIAN,
    "iso-8859-5": RUSSIAN, "windows-1253": GREEK, "gb18030": CHINESE,
}
SETS = {"iso5426": WESTERN + POLISH + CZECH, "marc-8": WESTERN + POLISH + CZECH + RUSSIAN + CHINESE,
        "iso5427": RUSSIAN, "iso5428": GREEK, "iso6438": ["ƙasa da ɗan"]}


class Detection(TestCase):
    def assertReads(self, record, title, encoding):
        """The reading is right, or else is called doubtful with the right one among its rivals."""
        read = titles_of(self.convert(record, status=None))
        if read != [title] and not ("doubtful" in self.messages and encoding in self.messages):
            self.fail(f"{title} in {encoding}: {read} {self.messages}")

    def test_undeclared_code_pages(self):
        for encoding, titles in CODE_PAGES.items():
            for title in titles:
                with self.subTest(title=title, encoding=encoding):
                    self.assertReads(marc21(title.encode(encoding), coding=b" "), title, encoding)
                    self.assertReads(unimarc(title.encode(encoding)), title, encoding)

    def test_sets_that_are_declared(self):
        for encoding, titles in SETS.items():
            make = marc21 if encoding == "marc-8" else unimarc
            for title in titles:
                with self.subTest(title=title, encoding=encoding):
                    written = self.convert(make(title.encode()), "--to", encoding)
                    self.assertEqual(titles_of(self.convert(written)), [title])
                    self.assertFalse(self.messages)

    def test_sets_in_the_other_flavour(self):
        for encoding, make in ("iso5426", marc21), ("marc-8", unimarc):
            for title in WESTERN + POLISH:
                with self.subTest(title=title, encoding=encoding):
                    coded = self.text(title.encode(), "utf-8", encoding)
                    self.assertReads(make(coded), title, encoding)

    def test_record_by_record(self):
        data = (marc21(b"caf\xe2e", coding=b" ") + marc21("café".encode(), coding=b" ")
                + marc21(b"cafe") + marc21(b"th\xe2e"))
        self.assertEqual(titles_of(self.convert(data)), ["café", "café", "cafe", "thé"])
        self.assertEqual(self.inspect(data)["encodings"], {"marc-8": 3, "utf-8": 1})

    def test_doubt_names_the_candidates(self):
        found = self.inspect(unimarc(b"x\xb4\xe4\xdc\xb5y \x81\xf4\xfe"), status=None)
        self.assertRegex(found["reason"], "doubtful: read as .+, but it could be .+ or .+")

    def test_flavours(self):
        for make in marc21, unimarc, mab2:
            self.assertEqual(self.inspect(make(b"a"))["flavours"], {make.__name__: 1})
        self.assertEqual(self.inspect(marc21(b"a"), "--flavour", "unimarc")["flavours"],
                         {"unimarc": 1})

    def test_ascii_follows_what_is_chosen(self):
        record = marc21(b"caf&#xE9;", coding=b" ")
        self.assertEqual(titles_of(self.convert(record)), ["café"])
        self.assertEqual(titles_of(self.convert(record, "--from", "utf-8")), ["caf&#xE9;"])
        self.assertEqual(self.messages, "")
        self.assertEqual(self.inspect(record, "--from", "cp850")["encodings"], {"cp850": 1})

    def test_mnemonics_are_marc8_whatever_the_record_says(self):
        data = self.convert(unimarc(b"Bront"), "--to", "iso5426", "--format", "mrk")
        for options in [], ["--from", "utf-8"], ["--from", "windows-1252"]:
            self.assertEqual(titles_of(self.to_marc(data.replace(b"Bront", b"Bront{uml}e"),
                                                    *options)),
                             ["Brontë"])


breve_test.main()
