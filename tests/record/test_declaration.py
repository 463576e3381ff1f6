"""UNIMARC's field 100, MARC 21's leader and field 066, and MAB2's 030: read, doubted, rewritten."""

import breve_test
from breve_formats import TestCase, field_of, fields_of, mab2, marc21, titles_of, unimarc
from breve_test import iso2709


def sets_of(data):
    return field_of(data, b"100")[4:][26:34]


class Unimarc(TestCase):
    def test_rewritten(self):
        for encoding, title, sets in [
            ("utf-8", "é", b"50      "), ("iso5426", "é", b"0103    "),
            ("iso5428", "α", b"0105    "),
            ("iso6438", "ŋ", b"0106    "), ("iso5427", "я", b"0102    "),
            ("windows-1251", "я", b"0189    "), ("cp866", "я", b"0179    "),
            ("iso2022", "éαŋ", b"01030506"),
        ]:
            with self.subTest(encoding):
                written = self.convert(unimarc(title.encode(), sets=b"50"), "--to", encoding)
                self.assertEqual((sets_of(written), written[9:10]), (sets, b" "))

    def test_a_true_declaration_stays(self):
        record = unimarc(b"\xc2e", sets=b"01030405")
        self.assertEqual(self.convert(record, "--to", "iso5426"), record)
        self.assertEqual(self.messages, "")

    def test_locking_shifts(self):
        for encoding, coded in [("iso2022", b"\xc2e \x1b}\xe1 \x1b|\xd7\x1b~"),
                                ("iso2022-7bit", b"\x0eB\x0fe \x1bna\x0f \x1boW\x0f")]:
            with self.subTest(encoding):
                record = unimarc(coded, sets=b"01030506")
                self.assertEqual(titles_of(self.convert(record)), ["é α ŋ"])
                self.assertEqual(self.inspect(record)["encodings"], {encoding: 1})
                self.assertEqual(self.through_catalogue(record, "--to", encoding), record)

    def test_a_fourth_set_is_designated_in_the_text(self):
        written = self.convert(unimarc("é α ŋ я".encode(), sets=b"50"), "--to", "iso2022")
        self.assertIn(b"\x1b)N", written)
        self.assertEqual(titles_of(self.convert(written)), ["é α ŋ я"])

    def test_authority(self):
        def record(sets, heading):
            return iso2709([(b"100", b"  \x1fa20200101afrey" + sets + b"    ba0"),
                            (b"200", b" 1\x1fa" + heading)], b"00000nx   2200000   450 ")

        self.assertEqual(self.convert(record(b"0103", b"Bront\xc8e")),
                         record(b"50  ", "Brontë".encode()))

    def test_short_field_is_padded_in_the_file_alone(self):
        value = b"20200101d1900    k  y0frey0103"
        record = iso2709([(b"100", b"  \x1fa" + value), (b"200", b"1 \x1fa\xc2e")])
        self.assertEqual(field_of(self.through_catalogue(record), b"100")[4:],
                         value[:26] + b"50        ")
        self.assertEqual(self.cli("export", "through.breve", "--to", "stored").stdout, record)

    def test_letters_in_the_field_stay_whole(self):
        written = self.convert(unimarc(b"\xc2e", sets=b"0103\xe8\xe8\xe8"))
        self.assertIn("50      ", field_of(written, b"100").decode())

    def test_a_set_without_a_table_is_named(self):
        self.convert(unimarc(b"\xc2e \x1b}\xe1\x1b~", sets=b"010307"), status=1)
        self.assertSaid("character set 07")


class Others(TestCase):
    def test_marc21_there_and_back(self):
        def parallel(linkage, text):
            return b"880", b"10\x1f6245-01" + linkage + b"\x1fa" + text

        coded = marc21(b"Mir", parallel(b"/(N", b"\x1b(NmIR\x1b(B"), coding=b" ")
        written = self.convert(coded, "--to", "marc-8")
        self.assertEqual(field_of(written, b"066"), b"  \x1fc(N")
        self.assertEqual(self.convert(written), marc21(b"Mir", parallel(b"", "Мир".encode())))

    def test_unicode_keeps_its_066(self):
        record = marc21("Мир".encode(), (b"066", b"  \x1fc(N"))
        self.assertEqual(fields_of(self.through_catalogue(record)), fields_of(record))

    def test_mab2(self):
        record = mab2(b"M\xc9uller")
        self.assertEqual(self.convert(record), mab2("Müller".encode(), coding=b"u"))
        self.assertEqual(self.convert(record, "--to", "cp850"), mab2(b"M\x81ller", coding=b"i"))
        self.assertEqual(self.convert(self.convert(record), "--to", "iso5426"), record)


breve_test.main()
