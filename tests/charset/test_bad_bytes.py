"""One bad byte costs its own value at most: the rest of the record is read as before."""

import itertools

import breve_test
from breve_formats import TestCase, mab2, marc21, titles_of, unimarc

BAD_BYTES = b"", b"x", b"\x1b", b"\x81", b"\x98", b"\xa9", b"\xc3", b"\xe9", b"\xff"


def as_marc21(coding):
    return lambda title, note: marc21(title, (b"500", b"  \x1fa" + note), coding=coding)


def as_unimarc(sets):
    return lambda title, note: unimarc(title, (b"300", b"  \x1fa" + note), sets=sets)


def as_mab2(coding):
    return lambda title, note: mab2(title, b"501 " + note, coding=coding)


# The encoding, a record that declares it, a title, and a note to damage.
DECLARED = [
    ("utf-8", as_marc21(b"a"), "Köln", "été"),
    ("utf-8", as_unimarc(b"50"), "Noël", "東"),
    ("utf-8", as_mab2(b"u"), "Tür", "𠀀"),
    ("marc-8", as_marc21(b" "), "Noël", "thé"),
    ("marc-8", as_marc21(b" "), "Мир", "да"),
    ("iso5426", as_unimarc(b"0103"), "Café", "où"),
    ("iso5426", as_mab2(b"d"), "Tür", "Maß"),
    ("iso5427", as_unimarc(b"0102"), "Мир", "том"),
    ("iso5428", as_unimarc(b"0105"), "Ιλιάδα", "και"),
    ("windows-1251", as_unimarc(b"0189"), "Мир", "том"),
    ("cp866", as_unimarc(b"0179"), "Мир", "том"),
    ("cp850", as_mab2(b"i"), "Tür", "Maß"),
]
# The same, with the title of the neighbours, which alone show the encoding.
UNDECLARED = [
    ("utf-8", as_marc21(b" "), "Köln", "é", "Über die Größe"),
    ("utf-8", as_unimarc(b"0103"), "Noël", "東", "Téléréalité"),
    ("windows-1252", as_marc21(b" "), "Noël", "thé", "Über die Größe der Téléréalité"),
    ("windows-1251", as_marc21(b" "), "Мир", "том", "История России"),
    ("koi8-r", as_unimarc(b""), "Мир", "том", "История России"),
    ("windows-1250", as_unimarc(b""), "Łódź", "żal", "Książka o miłości"),
    ("gb18030", as_unimarc(b""), "红楼", "图书", "中国图书馆分类法"),
]


def damage(value):
    """Each byte in turn is lost or replaced, and a byte is added at the end."""
    for at, bad in itertools.product(range(len(value) + 1), BAD_BYTES):
        yield value[:at] + bad + value[at + 1:]


class BadBytes(TestCase):
    def encode(self, text, encoding):
        if encoding.startswith(("iso", "marc")):
            return self.text(text.encode(), "utf-8", encoding)
        return text.encode(encoding)

    def read(self, data):
        return self.convert(data, "--format", "line", status=None).decode()

    def test_a_record_alone_keeps_to_its_declaration(self):
        for encoding, make, title, note in DECLARED:
            coded = self.encode(title, encoding)
            for damaged in damage(self.encode(note, encoding)):
                with self.subTest(encoding=encoding, title=title, note=damaged):
                    self.assertIn(title, self.read(make(coded, damaged)))

    def test_a_record_keeps_to_its_neighbours(self):
        for encoding, make, title, note, usual in UNDECLARED:
            neighbour = make(usual.encode(encoding), b"-")
            for damaged in damage(note.encode(encoding)):
                with self.subTest(encoding=encoding, note=damaged):
                    read = self.read(neighbour + make(title.encode(encoding), damaged) + neighbour)
                    self.assertEqual((read.count(title), read.count(usual)), (1, 2), read)

    def test_the_only_letter_is_damaged(self):
        for damaged in b"K\xc3ln", b"K\xb6ln", b"K\xc3\xffln", b"cr\xc3e", b"Kln\xe9", b"K\xf6ln":
            for record in marc21(damaged), unimarc(damaged, sets=b"50"):
                with self.subTest(record):
                    self.assertIn("\ufffd", titles_of(self.convert(record, status=1))[0])
                    self.assertSaid("is not valid in utf-8")

    def test_text_formats(self):
        for name in "marcxml", "json", "mrk", "aleph":
            with self.subTest(name):
                data = self.convert(as_marc21(b"a")("Köln".encode(), b"cut@"), "--format", name)
                read = self.to_marc(data.replace(b"@", b"\xc3"), status=1)
                self.assertEqual(titles_of(read), ["Köln"])

    def test_ascii_neighbours_are_left_alone(self):
        data = marc21(b"cut\xc3") + marc21(b"&#xE9;")
        self.assertEqual(titles_of(self.convert(data, status=1)), ["cut\ufffd", "&#xE9;"])


class Declarations(TestCase):
    def test_one_in_marcmaker_text(self):
        start = b"=LDR  00000nam0 2200000   450 \n=100  \\\\$a20200101d1900    k  y0frey"
        for sets, coded, title in ((b"0103", b"c\xfaur", "cœur"), (b"0103", b"\xe1sop", "Æsop"),
                                   (b"0189", b"\xdf {dollar}", "Я $")):
            data = start + sets + b"    ba\n=200  1\\$a" + coded + b"\n"
            self.assertEqual(titles_of(self.to_marc(data)), [title])

        start = b"=LDR  00000nam  2200000   4500\n=245  10$a"
        for coded, title in (b"\xa1odz", "Łodz"), (b"Les mis\xe9rables", "Les misérables"):
            self.assertEqual(titles_of(self.to_marc(start + coded + b"\n")), [title])

    def test_one_in_text_that_an_editor_saved_in_its_code_page(self):
        start = "=LDR  00000nam0 2200000   450 \n=100  \\\\$a20200101d1900    k  y0frey0103    ba\n"
        for title in "Müller, Jürgen", "Åke Söderström":
            data = f"{start}=200  1\\$a{title}\n".encode("windows-1252")
            self.assertEqual(titles_of(self.to_marc(data)), [title])
        self.to_marc(f"{start}=200  1\\$aMüller\n".encode("windows-1252"))
        self.assertSaid("windows-1252")

    def test_one_that_reads_well_stands_against_the_file(self):
        russian = unimarc("История России".encode("windows-1251"), sets=b"0189")
        french = unimarc(b"Caf\xc2e")
        english = marc21(b"Bront\xe8e", coding=b" ")
        for usual, usual_title in (russian, "История России"), (english, "Brontë"):
            self.assertEqual(titles_of(self.convert(french + usual * 9 + french)),
                             ["Café", *[usual_title] * 9, "Café"])
            self.assertEqual(self.messages, "")

    def test_one_that_stands_against_a_better_reading_is_doubted(self):
        titles = ["Les misérables", "Müller", "España"]
        data = b"".join(marc21(x.encode("windows-1252"), coding=b" ") for x in titles)
        self.convert(data, status=None)
        self.assertSaid("record 1: The encoding is doubtful", "could be windows-1252")

    def test_one_that_the_whole_file_belies_does_not(self):
        titles = ["Über die Größe", "Téléréalité", "São Paulo"]
        data = b"".join(marc21(x.encode("windows-1252"), coding=b" ") for x in titles)
        self.assertEqual(titles_of(self.convert(data)), titles)


breve_test.main()
