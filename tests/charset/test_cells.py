"""Every cell of every set, against sources other than data/charsets/."""

import subprocess

import breve_test
from breve_formats import TestCase, nfc, read_table
from breve_test import SHARED, needs_shared

RIGHT_HALF = range(0xA1, 0xFF)
FINALS = {"iso5426": b"P", "iso5428": b"S", "iso6438": b"M", "iso5427": b"N", "iso5427-ext": b"Q"}

# The legends, column by column from 2/0, with "_" for a position that they leave unassigned.
LEGENDS = {
    "iso5426": "_¡„£$¥†§′‘“«♭©℗®" "ʻʼ‚___‡·″’”»♯ʹʺ¿"
               "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307"
               "\u0308\u0308\u030a\u0315\u0312\u030b\u031b\u030c"
               "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324"
               "\u0332\u0333\u0329\u032d_\ufe20\ufe21\ufe23"
               "_ÆĐ___Ĳ_ŁØŒ_Þ___" "_æđð_ıĳ_łøœßþ___",
    "iso5428": "_\u0300\u0301\u0308\u0342\u0313\u0314\u0345________"
               "«»“”\u0374\u0375_____\u0387___\u037e"
               "_ΑΒ_ΓΔΕϚϜΖΗΘΙΚΛΜ" "ΝΞΟΠϞΡΣ_ΤΥΦΧΨΩϠ_" "_αβϐγδεϛϝζηθικλμ" "νξοπϟρσςτυφχψωϡ_",
    "iso6438": "__ƁƇƊƉ_ƐƎ_ƑƓƔĦ_Ɨ" "__ɓƈɗɖ_ɛǝ_ƒɠɣħ_ɪ" "Ƙ______Ŋ_ƟƆƤ___Ʃ" "ƙɬ_ɱ_ɳɲŋ_ɵɔƥ_ɽ_ʃ"
               "ƬƮ_ƱƲꞳƳƷ________" "ƭʈ_ʊʋꭓƴʒʕʔʘǀǂǃǁ_",
}

# Cells that are read, but whose character is written with another.
NEVER_WRITTEN = {("iso5426", 0xA4), ("iso5426", 0xC9), ("iso5428", 0xBF)}


def legend(name):
    return {0xA0 + i: x for i, x in enumerate(LEGENDS[name]) if x != "_"}


def glibc_cells(name):
    lines = subprocess.run(["iconv", "-c", "-f", name, "-t", "UTF-8"], capture_output=True,
                           input=b"".join(bytes([x & 0x7F, 10]) for x in RIGHT_HALF)).stdout
    return {x: text for x, text in zip(RIGHT_HALF, lines.decode().split("\n")) if text}


def is_mark(character):
    return "\u0300" <= character < "\u0370" or "\ufe20" <= character < "\ufe30"


class Cells(TestCase):
    def check_set(self, name, cells):
        """Each cell is read in 8 bits, in 7 bits and through G2, and is written back."""
        coded = {x: bytes([x]) + b"x" * is_mark(text) for x, text in cells.items()}
        texts = {x: nfc("x" * is_mark(text) + text) for x, text in cells.items()}
        wanted = "\n".join(texts.values())
        eight = b"\n".join(coded.values())
        seven = b"\n".join(b"\x0e" + bytes([x[0] & 0x7F]) + b"\x0f" + x[1:] for x in coded.values())

        self.assertEqual(self.text(eight, name, "utf-8").decode(), wanted)
        for data in b"\x1b)" + FINALS[name] + seven, b"\x1b*" + FINALS[name] + b"\x1b}" + eight:
            self.assertEqual(self.text(data, "iso2022", "utf-8").decode(), wanted)

        written = [x for x in cells if (name, x) not in NEVER_WRITTEN and not texts[x].isascii()]
        self.assertEqual(self.text("\n".join(texts[x] for x in written).encode(), "utf-8", name),
                         b"\n".join(coded[x] for x in written))

        unassigned = bytes(x for x in range(0xA0, 0x100) if x not in cells)
        self.assertEqual(self.text(unassigned, name, "utf-8", status=1).decode(),
                         "\ufffd" * len(unassigned))

    def test_the_three_standards(self):
        for name, size in ("iso5426", 76), ("iso5428", 73), ("iso6438", 60):
            with self.subTest(name):
                self.assertEqual(len(legend(name)), size)
                self.check_set(name, legend(name))

    def test_cyrillic_as_glibc_has_it(self):
        self.check_set("iso5427", glibc_cells("ISO_5427"))
        self.check_set("iso5427-ext", glibc_cells("ISO_5427-EXT"))

    def test_gb13142_is_iso5426(self):
        self.assertEqual(self.text(b"\xe8\xc2od\xc2z", "GB-13142", "UTF8").decode(), "Łódź")

    def test_marc8_as_yaz_has_it(self):
        for escape in b"(N", b"(Q", b"(S", b"(2", b"(3", b"(4", b"b", b"p", b"g", b"(E":
            cells = [b"\x1b" + escape + bytes([x & 0x7F]) + b"\x1b(Bx" for x in RIGHT_HALF]
            theirs = self.read_with_yaz(cells, "marc8")
            ours = self.text(b" / ".join(cells), "marc-8", "utf-8", status=None)
            for cell, their, our in zip(cells, theirs, ours.decode().split(" / "), strict=True):
                # YAZ drops what is unassigned, and has no halves.
                if not any("\ufe20" <= x <= "\ufe23" for x in our):
                    with self.subTest(cell):
                        self.assertEqual(our.replace("\ufffd", ""), their)

    def test_east_asian_both_ways(self):
        text = "東京大学 한국 ひらがな".encode()
        self.assertEqual(self.read_with_yaz([self.text(text, "utf-8", "marc-8")], "marc8"),
                         [text.decode()])
        self.assertEqual(self.text(b"\x1b$1!0!\x1b(B", "marc-8", "utf-8").decode(), "一")

    @needs_shared
    def test_reference_tables(self):
        for name, stem in zip(FINALS, ["5426", "5428", "6438", "5427-basic", "5427-extension"]):
            rows = read_table(SHARED / f"code-tables/iso-{stem}.tsv")
            with self.subTest(name):
                self.check_set(name, {int(x["byte"], 16): chr(int(x["code_point"], 16))
                                      for x in rows})
                near = [(chr(int(point, 16)), bytes.fromhex(x["byte"]))
                        for x in rows for point in x["near"].split()]
                self.assertEqual(
                    self.text("".join("x" * is_mark(x) + x for x, _ in near).encode(), "utf-8",
                              name),
                    b"".join(byte + b"x" * is_mark(x) for x, byte in near))

    @needs_shared
    def test_reference_vectors(self):
        for row in read_table(SHARED / "vectors/text.tsv"):
            data = bytes.fromhex(row["bytes"])
            text = "".join(chr(int(x, 16)) for x in row["code_points"].split()).encode()
            with self.subTest(row["shows"]):
                if row["direction"] != "encode":
                    self.assertEqual(self.text(data, row["encoding"], "utf-8", status=None), text)
                if row["direction"] != "decode":
                    self.assertEqual(self.text(text, "utf-8", row["encoding"]), data)


breve_test.main()
