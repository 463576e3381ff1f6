"""MARC-8: all that is read is written too, and stacked marks come in two orders."""

import itertools

import breve_test
from breve_formats import TestCase, field_of, marc21, nfc, titles_of

ACUTE, CIRCUMFLEX, MACRON, DIAERESIS, DOT_BELOW = b"\xe2", b"\xe3", b"\xe5", b"\xe8", b"\xf2"

# A letter, then its bytes innermost first, and from the top down as MARC 21 specifies.
STACKS = [
    ("ế", CIRCUMFLEX + ACUTE + b"e", ACUTE + CIRCUMFLEX + b"e"),
    ("ậ", DOT_BELOW + CIRCUMFLEX + b"a", CIRCUMFLEX + DOT_BELOW + b"a"),
    ("ǖ", DIAERESIS + MACRON + b"u", MACRON + DIAERESIS + b"u"),
    ("ṻ", MACRON + DIAERESIS + b"u", DIAERESIS + MACRON + b"u"),
    ("ā\u0301", MACRON + ACUTE + b"a", ACUTE + MACRON + b"a"),
    ("ṝ\u0301", DOT_BELOW + MACRON + ACUTE + b"r", ACUTE + MACRON + DOT_BELOW + b"r"),
]


class Repertoire(TestCase):
    def check_written_back(self, cells, at_least):
        read = self.text(b"\n".join(cells), "marc-8", "utf-8", status=None).decode()
        text = "\n".join(sorted({x for x in read.split("\n") if "\ufffd" not in x}))
        self.assertGreaterEqual(text.count("\n"), at_least)
        for encoding in "marc-8", "marc-8-lc":
            written = self.text(text.encode(), "utf-8", encoding)
            self.assertEqual(self.messages, "")
            self.assertEqual(self.text(written, encoding, "utf-8").decode(), text)

    def test_the_geta_mark_and_ideographs_beyond_the_first_plane(self):
        text = "\u3013\U000212c4\U0002251b\U00022c4d"
        written = self.text(text.encode(), "utf-8", "marc-8")
        self.assertEqual(written, b"\x1b$1" + bytes.fromhex("212a46 217559 222a34 223339")
                         + b"\x1b(B")
        self.assertEqual(self.read_with_yaz([written], "marc8"), [text])

    def test_a_vowel_on_a_letter_of_extended_arabic(self):
        text = "\u067e\u064e"
        self.assertEqual(self.read_with_yaz([self.text(text.encode(), "utf-8", "marc-8")], "marc8"),
                         [text])

    def test_every_cell_of_one_byte(self):
        escapes = b"(N", b"(Q", b"(S", b"(2", b"(3", b"(4", b"b", b"p", b"g", b"(E"
        cells = [b"\x1b%s%c\x1b(Bx" % x for x in itertools.product(escapes, range(0x21, 0x7F))]
        self.check_written_back(cells + [b"x%cx" % x for x in range(0x80, 0xA0)], 450)

    def test_every_east_asian_character(self):
        planes = b"!\"#'()-./3459:;?EFGKLMQRiop"
        codes = itertools.product(planes, range(0x20, 0x7F), range(0x20, 0x7F))
        self.check_written_back([b"\x1b$1%c%c%c\x1b(B" % x for x in codes], 15000)


class StackedMarks(TestCase):
    def test_both_orders_there_and_back(self):
        for letter, *orders in STACKS:
            for encoding, coded in zip(["marc-8", "marc-8-lc"], orders):
                with self.subTest(letter=letter, encoding=encoding):
                    self.assertEqual(self.text(letter.encode(), "utf-8", encoding), coded)
                    self.assertEqual(self.text(coded, encoding, "utf-8").decode(), letter)

    def test_yaz_reads_the_default(self):
        self.assertEqual(self.read_with_yaz([x[1] for x in STACKS], "marc8"),
                         [nfc(x[0]) for x in STACKS])

    def test_a_record_in_lc_order(self):
        title = " ".join(x[0] for x in STACKS) + " Мир"
        for form in "iso2709", "mrk":
            written = self.convert(marc21(title.encode()), "--to", "marc-8-lc", "--format", form)
            self.assertEqual(titles_of(self.to_marc(written, "--from", "marc-8-lc")), [title])
            self.assertEqual(self.messages, "")
        written = self.convert(marc21(title.encode()), "--to", "marc-8-lc")
        self.assertEqual((written[9:10], field_of(written, b"066")), (b" ", b"  \x1fc(N"))

    def test_vietnamese_and_greek_need_no_telling(self):
        title = "Tiếng Việt ở Ἄργος"
        written = self.convert(marc21(title.encode()), "--to", "marc-8-lc")
        self.assertEqual(titles_of(self.convert(written)), [title])


breve_test.main()
