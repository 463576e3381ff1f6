"""Field 066 and the script codes of 880 $6 are true of what is written."""

import breve_test
from breve_formats import TestCase, fields_of, marc21
from breve_test import SHARED, needs_shared


def field(tag, text):
    return tag, b"  " + text.replace("|", "\x1f").encode()


def values_of(data, tag):
    return [x[2:].decode().replace("\x1f", "|") for y, x in fields_of(data)[0] if y == tag]


def linkages_of(data):
    return [[x[4:].split(b"\x1f")[0] for tag, x in fields if tag == b"880"]
            for fields in fields_of(data)]


class Sets(TestCase):
    def test_066(self):
        for title, before, after in [
            ("Киев אור", ["|c(N"], ["|c(N|c(2"]),
            ("Киев אור", ["|c(2|c(N"], ["|c(2|c(N"]),
            ("Киев אור", ["|c(2", "|c(N|c(2"], ["|c(2|c(N"]),
            ("אור", ["|c(N|c$1"], ["|c(2"]),
            ("Київ", ["|c(N|c)Q"], ["|c(N|c(Q"]),
            ("Киев", ["|a(N"], ["|c(N"]),
            ("Киев", ["|a(B|b)!E|c(N"], ["|a(B|b)!E|c(N"]),
            ("東京", ["|cThai"], ["|cThai|c$1"]),
            ("Kyïv H₂O", ["|c(N"], []),
            ("Kiev", ["|c(N"], []),
        ]:
            with self.subTest(title=title, before=before):
                record = marc21(title.encode(), *(field(b"066", x) for x in before))
                self.assertEqual(values_of(self.convert(record, "--to", "marc-8"), b"066"), after)

    def test_script_codes(self):
        for text, before, after in [
            ("אור", "//r", "/(2/r"), ("نور", "/r", "/(3/r"), ("Киев", "", "/(N"),
            ("Ἄργος", "/", "/(S"), ("한국", "", "/$1"), ("ひらがな", "/(N", "/$1"),
            ("«Мир»", "", "/(N"), ("DVD Мир אור", "", "/(N"), ("Мир", "/(B", "/(N"),
            ("Mir", "/(N", "/(B"), ("Мир אור", "/(2/r", "/(2/r"),
            ("Київ", "/(Q", "/(Q"), ("Мир", "/Cyrl", "/Cyrl"), ("1999", "/(2/r", "/(2/r"),
            ("Mir Мир", "/(B", "/(B"), ("Mir", "", ""),
        ]:
            with self.subTest(text=text, before=before):
                record = marc21(b"T", field(b"880", f"|6245-01{before}|a{text}"))
                self.assertEqual(linkages_of(self.convert(record, "--to", "marc-8")),
                                 [[b"245-01" + after.encode()]])

    def test_true_marc8_comes_back(self):
        record = breve_test.iso2709(
            [(b"001", b"1"), field(b"066", "|c(N|c(2"), field(b"245", "|6880-01|aOr"),
             field(b"880", "|6245-01/(2/r|a\x1b(2`ex\x1b(B"),
             field(b"880", "|6246-00/(N|a\x1b(NmIR\x1b(B")], b"00000nam  2200000   4500")
        self.assertEqual(self.through_catalogue(record, "--to", "marc-8"), record)
        self.assertEqual(self.convert(self.convert(record), "--to", "marc-8"), record)

    def test_other_encodings(self):
        record = marc21(b"Mir", field(b"066", "|c(2"), field(b"880", "|6245-01/(3/r|aМир"))
        self.assertEqual(self.through_catalogue(record), record)
        written = self.convert(record, "--to", "windows-1251")
        self.assertEqual((values_of(written, b"066"), linkages_of(written)), ([], [[b"245-01//r"]]))

    @needs_shared
    def test_real_files_through_unicode(self):
        for name in "hebrew", "scripts":
            with self.subTest(name):
                original = (SHARED / f"records/marc21/{name}-marc8.mrc").read_bytes()
                for source in original, self.convert(original):
                    back = self.convert(source, "--to", "marc-8", "--unmappable", "reference")
                    self.assertEqual(linkages_of(back), linkages_of(original))


breve_test.main()
