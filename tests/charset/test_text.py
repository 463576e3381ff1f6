"""The rules of the stored form, the forms of ISO 2022 and the output options, by example."""

import breve_test
from breve_formats import TestCase, nfc, nfd

GREEK, LATIN, AFRICAN = b"\x1b)S", b"\x1b)P", b"\x1b)M"


def in_run(text):
    return b"\x1b%G" + text.encode() + b"\x1b%@"


class StoredForm(TestCase):
    def test_spellings(self):
        for text, stored in {
            "Ångström": b"\xcaAngstr\xc8om",
            "ế ệ ờ ǭ": b"\xc2\xc3e \xc3\xd6e \xc1\xceo \xc5\xd3o",
            "ἄ ᾦ": GREEK + b"\xa5\xa2\xe1 \xa4\xa5\xa7\xfd" + LATIN,
            "ɛ́": b"\xc2" + AFRICAN + b"\xb7" + LATIN,
            "й": b"\x1b)N\xca" + LATIN,
            "i͡a n͠g": b"\xddi\xdea \xddn\xdfg",
            "4°": b"4\xca ",
            "ďľĽťģĢķĶļĻņŅŗŖ": b"\xcbd\xcbl\xcbL\xcbt\xccg" + b"".join(
                b"\xd2" + bytes([x]) for x in b"GkKlLnNrR"),
            "\x98La \x9cmer": b"\x88La \x89mer",
            "α€β": GREEK + b"\xe1" + in_run("€") + b"\xe2" + LATIN,
            "q̐ k̦": in_run("q̐") + b" " + in_run("k̦"),
        }.items():
            with self.subTest(text):
                self.assertEqual(self.text(text.encode(), "utf-8", "stored"), stored)
                self.assertEqual(self.text(stored, "stored", "utf-8").decode(), text)

    def test_forms_of_iso2022(self):
        for name, data in {
            "G0": b"\x1b(Sa\x1b(B\xc2e", "G1": GREEK + b"\xe1" + LATIN + b"\xc2e",
            "G1, as a set of 96": b"\x1b-S\xe1\x1b-P\xc2e",
            "SO and SI": GREEK + b"\x0ea" + LATIN + b"B\x0fe",
            "LS2": b"\x1b*S\x1bna\x0f\xc2e", "LS3": b"\x1b+S\x1boa\x0f\xc2e",
            "LS2R": b"\x1b*S\x1b}\xe1\x1b~\xc2e", "LS3R": b"\x1b+S\x1b|\xe1\x1b~\xc2e",
            "SS2": b"\x1b*S\x1bNa\xc2e", "SS3": b"\x1b+S\x1bO\xe1\x1b(@\xc2e",
        }.items():
            with self.subTest(name):
                self.assertEqual(self.text(data, "iso5426", "stored"),
                                 GREEK + b"\xe1" + LATIN + b"\xc2e")

    def test_seven_bits(self):
        text = "\x98Le \x9cλόγος créé".encode()
        coded = self.text(text, "utf-8", "iso2022-7bit")
        self.assertTrue(coded.isascii() and coded.startswith(b"\x1bHLe \x1bI"))
        self.assertEqual(self.text(coded, "iso2022-7bit", "utf-8"), text)

    def test_marks_in_either_order(self):
        self.assertEqual(self.text(b"\xc2\xc3e \xc3\xc2e", "iso5426", "utf-8").decode(), "ế ế")
        self.assertEqual(self.text(b"\xe2\xe3e \xe3\xe2e", "marc-8", "utf-8").decode(), "ế ế")

    def test_faults_are_reported(self):
        for data, text, status, message in [
            (b"a\xc2", "a \u0301", 0, "C2 has no letter"),
            (b"a\xb3", "a\ufffd", 1, "B3 is unassigned"),
            (b"a\x1b", "a\ufffd", 1, "byte 2: An escape sequence is cut short"),
            (b"\x1b)Z\xe1", "\ufffd", 1, "no table"),
            (b"a\x1eb", "a\ufffdb", 1, "structure"),
        ]:
            with self.subTest(data):
                self.assertEqual(self.text(data, "iso5426", "utf-8", status=status).decode(), text)
                self.assertSaid(message)

    def test_long_text_is_cut_only_between_lines(self):
        self.assertEqual(self.text(GREEK + b"\xa2\xe1\n" * 50000, "iso5426", "utf-8").decode(),
                         "ά\n" * 50000)


class Options(TestCase):
    def test_unmappable(self):
        text = "Ωx 5 € ẞ".encode()
        self.assertEqual(self.text(text, "utf-8", "iso5426", status=2), b"")
        self.assertSaid("U+03A9", "U+20AC", "3 characters", "--unmappable")
        self.assertEqual(self.text(text, "utf-8", "iso5426", "--unmappable=approximate", status=1),
                         b"Ox 5 EUR SS")
        self.assertEqual(self.text(text, "utf-8", "iso5426", "--unmappable=reference", status=1),
                         b"&#x03A9;x 5 &#x20AC; &#x1E9E;")

    def test_references_lose_nothing_in_marc8(self):
        text = "☃ &#x41; ɛ́ ʿ".encode()
        coded = self.text(text, "utf-8", "marc-8", "--unmappable=reference")
        self.assertIn(b"&#x2603;", coded)
        self.assertEqual(self.text(coded, "marc-8", "utf-8"), text)

    def test_near_characters(self):
        self.assertEqual(self.text("ʿÐ".encode(), "utf-8", "iso5426"), b"\xb0\xe2")
        self.assertSaid("notice", "near equivalent")

    def test_variants(self):
        for option, text in {
            "--normalize=nfc": "\x98é\x9c t͡s üü", "--normalize=nfd": nfd("\x98é\x9c t͡s üü"),
            "--ties=halves": "\x98é\x9c t\ufe20s\ufe21 üü", "--non-sort=88": "\x88é\x89 t͡s üü",
            "--non-sort=drop": "é t͡s üü", "--trema=cgj": "\x98é\x9c t͡s u\u034f\u0308ü",
        }.items():
            with self.subTest(option):
                self.assertEqual(self.text(b"\x88\xc2e\x89 \xddt\xdes \xc8u\xc9u", "iso5426",
                                           "utf-8",
                                           option).decode(), text)

    def test_yaz_reads_the_compatible_spelling(self):
        vietnamese = "".join(nfc(vowel + tone) for vowel in "aăâeêioôơuưy"
                             for tone in ["", *"\u0300\u0301\u0303\u0309\u0323"]) + "đ"
        for alphabet in vietnamese, "āčēģīķļņŗšūž", "áäčďéíĺľňóôŕšťúýž":
            text = " ".join(alphabet + alphabet.upper())
            coded = self.text(text.encode(), "utf-8", "iso5426", "--spelling=compatible")
            self.assertEqual(self.read_with_yaz(coded.split(), "iso5426"), text.split())
            self.assertEqual(self.text(coded, "iso5426", "utf-8").decode(), text)

    def test_code_pages_as_python_has_them(self):
        for name, text in {"iso-8859-1": "façade", "windows-1252": "œuvre €", "CP850": "größe",
                           "windows1251": "Київ", "cp866": "Ёж", "gb18030": "图书馆𠀀",
                           "iso-8859-7": "λόγος", "big5": "圖書館", "utf-16": "ł𠀀"}.items():
            with self.subTest(name):
                coded = text.encode(name.replace("windows1", "windows-1"))
                self.assertEqual(self.text(text.encode(), "utf-8", name), coded)
                self.assertEqual(self.text(coded, name, "utf-8").decode(), text)

    def test_iso6937(self):
        self.assertEqual(self.text("Łódź".encode(), "utf-8", "iso6937"), b"\xe8\xc2od\xc2z")
        self.assertEqual(self.text(b"\xcbc\xcfs", "iso6937", "utf-8").decode(), "çš")


breve_test.main()
