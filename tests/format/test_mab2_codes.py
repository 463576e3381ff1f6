"""The character codes that MAB2 declares in 030, position 3."""

import breve_test
from breve_formats import TestCase, mab2, run

GERMAN = "§ 3: Öl für Ärzte, Übung größer als Bären"


class Codes(TestCase):
    def assertReads(self, data, text, *arguments):
        self.assertEqual(self.convert(data, *arguments), mab2(text.encode(), coding=b"u"))

    def test_german_version(self):
        coded = run("iconv", "-f", "UTF-8", "-t", "DIN_66003", stdin=GERMAN.encode())
        for coding in b"a", b"c":
            self.assertReads(mab2(coded, coding=coding), GERMAN)
            self.assertEqual(self.messages, "")
            self.assertEqual(self.inspect(mab2(coded, coding=coding))["encodings"], {"din66003": 1})
        self.assertReads(mab2(coded, coding=b"z"), GERMAN, "--from", "DIN-66003")
        self.assertEqual(self.through_catalogue(mab2(b"T}r", coding=b"a"), "--to", "iso5426"),
                         mab2(b"T\xc9ur"))

    def test_fill_characters_stay(self):
        coded = b"050 a|a|||", b"700 |830", b"902f 12|Zeitschrift"
        self.assertEqual(self.convert(mab2(b"|de", *coded, coding=b"a")),
                         mab2("öde".encode(), *coded, coding=b"u"))

    def test_international_version(self):
        for coding in b"b", b"d", b"z":
            self.assertReads(mab2(b"a}b [x]", coding=coding), "a}b [x]")

    def test_brackets_are_no_letters(self):
        for coding in b"a", b"c":
            for text in "Werke [1990]", "[s.l.]", "Die {Geschichte} Roms", "[nach DIN]":
                self.assertReads(mab2(text.encode(), coding=coding), text)

    def test_addresses_have_no_letters(self):
        for coding in b"a", b"c":
            for text in "http://example.org/~meier", "www.example.org/~a", "amt@example.org":
                self.assertReads(mab2(text.encode(), coding=coding), text)
                self.assertReads(mab2(text.encode() + b" gr|~er MEN]", coding=coding),
                                 text + " größer MENÜ")

    def test_extension(self):
        self.assertReads(mab2(b"Caf\xc2e in K|ln", coding=b"c"), "Café in Köln")
        self.assertReads(mab2(b"Caf\xc2e [sic]", coding=b"c"), "Café [sic]")

    def test_writing_the_german_version(self):
        coded = run("iconv", "-f", "UTF-8", "-t", "DIN_66003", stdin=GERMAN.encode())
        fills = b"050 a|a|||", b"700 |830"
        record = mab2(GERMAN.encode(), *fills, coding=b"u")
        self.assertEqual(self.convert(record, "--to", "DIN_66003"),
                         mab2(coded, *fills, coding=b"a"))

    def test_signs_that_would_read_back_as_letters(self):
        for text in "Werke [1990]", "Köln {x}", "a|b", "~", "a@b", "\\":
            self.convert(mab2(text.encode(), coding=b"u"), "--to", "DIN_66003", status=2)
            self.assertSaid("331", "is not in din66003")
        self.text(b"[x]", "utf-8", "ISO646-FR", status=2)
        self.assertEqual(self.convert(mab2(b"[1990]"), "--to", "DIN_66003", "--unmappable",
                                      "approximate", status=1), mab2(b"(1990)", coding=b"a"))

    def test_false_declarations(self):
        for coding in b"a", b"b", b"c":
            self.assertReads(mab2("Köln a~b".encode(), coding=coding), "Köln a~b")
            self.assertSaid("declares")

    def test_one_bad_byte(self):
        self.assertIn("Tür".encode(), self.convert(mab2(b"T}r \xb0", coding=b"a")))
        self.assertSaid("331: Bytes that DIN 66003 lacks")


breve_test.main()
