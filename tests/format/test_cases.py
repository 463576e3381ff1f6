"""Small inputs of the kinds that have broken other library software."""

import gzip
import json
import xml.etree.ElementTree as ElementTree

import breve_test
from breve_formats import TestCase, field_of, fields_of, mab2, marc21, nfd, titles_of, unimarc
from breve_test import iso2709

SLIM = "http://www.loc.gov/MARC21/slim"
LEADER = "00000nam a2200000   4500"


def xml_record(title="café", leader=LEADER, tag="245", prefix="", start="", ind1="1"):
    return (f"<{prefix}record{start}><{prefix}leader>{leader}</{prefix}leader>"
            f'<{prefix}datafield tag="{tag}" ind1="{ind1}" ind2="0"><{prefix}subfield code="a">'
            f"{title}</{prefix}subfield></{prefix}datafield></{prefix}record>")


class Text(TestCase):
    def test_false_declarations(self):
        for record in marc21(b"caf\xc3\xa9", coding=b" "), marc21(b"caf\xe2e"):
            self.assertEqual(titles_of(self.convert(record)), ["café"])
            self.assertSaid("notice", "record 1, LDR", "declares")

    def test_unimarc_is_not_taken_for_marc8(self):
        record = unimarc("città".encode(), sets=b"50")
        self.assertEqual(self.through_catalogue(record), record)

    def test_encoded_twice(self):
        record = marc21(b"\xc3\x85\xc2\xa1")
        self.assertEqual(self.convert(record), record)
        self.assertSaid("245 $a", "encoded twice")
        self.assertEqual(titles_of(self.convert(record, "--repair-double-encoding")), ["š"])

    def test_flavour_does_not_fix_the_set(self):
        record = marc21(b"\xe8\xc2od\xc2z", coding=b" ")
        self.assertEqual(titles_of(self.convert(record, "--from", "iso5426")), ["Łódź"])

    def test_no_escapes_are_left_in_xml(self):
        root = ElementTree.fromstring(
            self.convert(marc21(b"m\x1bp2\x1bs", coding=b" "), "--format", "marcxml"))
        self.assertEqual(root.findtext(".//{*}subfield"), "m²")
        self.assertEqual(root.findtext(".//{*}leader")[9], "a")

    def test_trema_and_umlaut_stay_apart(self):
        for record in unimarc(b"\xc9u\xc8u"), mab2(b"\xc9u\xc8u\xc9e"):
            self.assertEqual(self.through_catalogue(record, "--to", "iso5426"), record)
            self.assertEqual(self.convert(self.convert(record, "--trema=cgj"), "--to", "iso5426"),
                             record)

    def test_non_sort_marks(self):
        for begin, end, sets in [(b"\x88", b"\x89", b"0103"), (b"\x1bH", b"\x1bI", b"0103"),
                                 (b"\xc2\x98", b"\xc2\x9c", b"50"),
                                 (b"\xc2\x88", b"\xc2\x89", b"50")]:
            record = unimarc(begin + b"Le " + end + b"pont", sets=sets)
            self.assertEqual(self.convert(record, "--to", "iso5426"), unimarc(b"\x88Le \x89pont"))
            self.assertIn(b",Le pont,", self.convert(record, "--format", "csv"))

    def test_tie_with_a_leftover_half(self):
        record = marc21(b"t\xcd\xa1s\xef\xb8\xa1")
        self.assertEqual(titles_of(self.convert(record, "--ties", "single")), ["t͡s"])
        self.assertEqual(self.through_catalogue(record), record)

    def test_the_newer_marc8_cells(self):
        self.assertEqual(titles_of(self.convert(marc21(b"\xc7\xc8\xae", coding=b" "))), ["ß€ʼ"])

    def test_cesu8(self):
        self.assertEqual(titles_of(self.convert(marc21(b"\xed\xa1\x80\xed\xb0\x80"))),
                         ["\U00020000"])
        self.assertSaid("notice", "CESU-8")

    def test_unicode_goes_out_as_it_came(self):
        for text in ["é t͡s \x98a\x9c", nfd("é ế й が 한"), nfd("é") + " й が 한", "t\ufe20s\ufe21",
                     "\x88a\x89", "i\u034f\u0308 ü"]:
            with self.subTest(text):
                self.assertEqual(titles_of(self.through_catalogue(marc21(text.encode()))), [text])

    def test_unicode_to_unicode_is_left_alone(self):
        record = marc21("é e\u0301 \u212b".encode())
        self.assertEqual(self.convert(record), record)
        self.assertEqual(titles_of(self.convert(record, "--normalize=nfc")), ["é é Å"])


class Iso2709(TestCase):
    def test_lengths_in_characters(self):
        self.assertEqual(self.convert(marc21(b"caf#").replace(b"#", "é".encode())),
                         marc21("café".encode()))
        self.assertSaid("notice", "read by their terminators")

    def test_a_chance_fit_in_a_false_directory_shifts_no_tags(self):
        fields = [(b"650", b" 0\x1faCaf~ one"), (b"651", b" 0\x1faCaf~ tw"), (b"852", b"  \x1fbA"),
                  (b"999", b"  \x1faone\x1e  \x1fatwo")]
        record = iso2709(fields, LEADER.encode()).replace(b"~", "é".encode())
        read = breve_test.split_iso2709(self.convert(record))[0][1]
        self.assertEqual([tag for tag, _ in read], [b"650", b"651", b"852", b"999", b"XXX"])

    def test_wrong_lengths(self):
        record = marc21(b"a")
        for length in b"00000", b"00030", b"99999", b"     ", b"   58", b"?????":
            with self.subTest(length):
                self.assertEqual(self.convert(length + record[5:] + length + record[5:]),
                                 record * 2)
                self.assertSaid("record 2: The leader gives")

    def test_record_over_99999_bytes(self):
        notes = [{"500": {"ind1": " ", "ind2": " ", "subfields": [{"a": "x" * 9000}]}}] * 12
        records = [{"leader": LEADER, "fields": notes}, {"leader": LEADER, "fields": notes[:1]}]
        data = json.dumps(records).encode()
        self.assertEqual(json.loads(self.through_catalogue(data, "--format", "json")), records)
        self.assertEqual(len(fields_of(self.through_catalogue(data, status=1))), 1)
        self.assertSaid("record 1", "99,999", "XML")

    def test_field_over_9999_bytes(self):
        data = f"<c>{xml_record('x' * 9994)}{xml_record('x' * 9995)}</c>".encode()
        self.assertEqual(titles_of(self.to_marc(data, status=1)), ["x" * 9994])
        self.assertSaid("record 2, 245", "9,999")

    def test_what_lies_between_records(self):
        record = marc21(b"a")
        for data in [record + b"\n" + record + b"\r\n\x1a", record + b"\0" * 99 + record,
                     b"Export of today\n" + record + b"junk" + record, record[:-1] + record,
                     record[:-1] + b"\r\n" + record[:-1]]:
            with self.subTest(data):
                self.assertEqual(self.convert(data), record * 2)
                self.assertSaid("notice")

    def test_what_cannot_be_read_is_kept(self):
        bad = b"x" * 30 + marc21(b"lost")[30:]
        self.cli("import", "c.breve", stdin=marc21(b"a") + bad + marc21(b"b"), status=1)
        self.assertEqual(titles_of(self.cli("export", "c.breve").stdout), ["a", "b"])
        self.assertIn(b"record 2", self.cli("report", "c.breve").stdout)
        self.assertEqual(self.cli("report", "--originals", "c.breve").stdout, bad)

    def test_odd_fields_are_kept_by_every_format(self):
        record = marc21(b"a", (b"008", b"  x".ljust(40)), (b"856", b"40\x1fuabc\x1fz"),
                        (b"LOC", b"  \x1fax"), (b"020", b"  \x1fc$9"),
                        (b"500", b"  \x1fa {acute}\\ "))
        self.assertEqual(self.through_catalogue(record), record)
        for name in "marcxml", "json", "mrk", "aleph":
            with self.subTest(name):
                self.assertEqual(self.to_marc(self.convert(record, "--format", name)), record)
        self.assertIn(b"=020  \\\\$c{dollar}9\r\n", self.convert(record, "--format", "mrk"))

    def test_delimiter_without_a_code(self):
        self.assertEqual(self.convert(marc21(b"x\x1f\x1fby\x1f")), marc21(b"x\x1fby"))
        self.assertSaid("notice", "without a code")

    def test_code_that_is_not_ascii(self):
        record = marc21(b"x\x1f\xc4\x93text")
        self.assertEqual(self.through_catalogue(record), record)
        root = ElementTree.fromstring(self.convert(record, "--format", "marcxml"))
        self.assertSaid("not an ASCII character")
        self.assertEqual(root.findtext(".//{*}subfield[@code='ē']"), "text")

    def test_direction_mark_before_a_subfield(self):
        record = marc21(b"a", (b"246", b"10\xe2\x80\x8e\x1fax"))
        self.assertEqual(field_of(self.convert(record), b"246"), b"10\x1fax")
        self.assertSaid("notice", "direction mark")

    def test_other_flavours_stay_whole(self):
        record = iso2709([(b"001", b"00\x1fa12"), (b"245", b"00\x1fax")],
                         b"00000n    2200000   45  ")
        self.assertEqual(self.through_catalogue(record), record)

    def test_gzip(self):
        record = marc21(b"a")
        self.assertEqual(self.convert(gzip.compress(record) * 2), record * 2)
        self.assertEqual(self.convert(gzip.compress(record)[:-4], status=1), record)
        self.assertSaid("cut short")


class Mab2(TestCase):
    def test_missing_terminators(self):
        record = mab2(b"1 AM2.0 is text")
        self.assertEqual(self.convert(record[:-2] + record, "--to", "iso5426"), record * 2)
        self.assertSaid("record 1: The record lacks its terminator")

    def test_diskette(self):
        data = (b"### 00000nM2.01200024      h\r\n001 1\r\n030 a|1i\r\n"
                b"331 \xaaDie\xaa Gr\x94\xe1e\xcezwei\r\nTeile\r\n\r\n")
        self.assertEqual(self.convert(data, "--format", "mab2", "--to", "iso5426"),
                         mab2(b"\x88Die\x89 Gr\xc9o\xfbe\xb6zwei Teile"))

    def test_a_format_that_cannot_carry_a_flavour_says_so(self):
        self.convert(mab2(b"a"), "--format", "marcxml", status=2)
        self.assertSaid("cannot carry MAB2")
        self.convert(marc21(b"a"), "--format", "mabxml", status=2)
        self.assertSaid("cannot carry MARC 21")


class Markup(TestCase):
    def test_tags_of_the_wrong_length(self):
        for tag, mended in ("7", b"007"), ("70012", b"700"):
            written = self.to_marc(xml_record(tag=tag).encode(), status=1)
            self.assertEqual([x for x, _ in fields_of(written)[0]], [mended])
            self.assertSaid(f"“{tag}”")

    def test_controls(self):
        record = marc21(b"a\x01b", (b"500", b"\x12 \x1fax"))
        root = ElementTree.fromstring(self.convert(record, "--format", "marcxml", status=1))
        self.assertEqual(root.findtext(".//{*}subfield"), "a\ufffdb")
        self.assertSaid("245 $a: XML cannot hold U+0001", "500: XML cannot hold U+0012")

    def test_namespaces_and_wrappers(self):
        record = xml_record(start=f' xmlns="{SLIM}"')
        packed = ('<?xml version="1.0"?>' + record).replace("<", "&lt;")
        sru = "<s:r xmlns:s='u'><s:record><s:recordData>%s</s:recordData></s:record></s:r>"
        for data in [
            xml_record(), record, f"<collection>{record}</collection>",
            f'<m:collection xmlns:m="{SLIM}">{xml_record(prefix="m:")}</m:collection>',
            f"<c><record/><!-- {record} -->{record}</c>",
            sru % record, sru % packed, sru % f"<![CDATA[{record}]]>",
            "<OAI-PMH><record><header status='deleted'/></record>"
            f"<record><header/><metadata>{record}</metadata></record></OAI-PMH>",
        ]:
            with self.subTest(data):
                self.assertEqual(titles_of(self.to_marc(data.encode())), ["café"])

    def test_one_bad_record_stops_nothing(self):
        data = f"<c>{xml_record('a')}{xml_record('b', LEADER[:23])}{xml_record('c')}</c>"
        self.assertEqual(titles_of(self.to_marc(data.encode())), ["a", "b", "c"])
        self.assertSaid("record 2: The leader has 23 bytes")
        self.assertEqual(titles_of(self.to_marc(data.replace(">b<", ">&<").encode(), status=1)),
                         ["a", "c"])

    def test_declared_code_pages(self):
        for declared, actual, title in [("ISO-8859-7", "iso-8859-7", "Ιλιάδα"),
                                        ("ISO-8859-1", "iso-8859-1", "âe"),
                                        ("ISO-8859-1", "windows-1252", "l’été"),
                                        ("ISO-8859-1", "utf-8", "été"),
                                        ("UTF-8", "windows-1252", "été")]:
            with self.subTest(declared=declared, actual=actual):
                data = f'<?xml version="1.0" encoding="{declared}"?>{xml_record(title)}'
                self.assertEqual(titles_of(self.to_marc(data.encode(actual))), [title])
                self.assertEqual("declares" in self.messages, declared.lower() != actual)

    def test_forms_of_json(self):
        record = json.loads(self.convert(marc21("é\\u0000".encode()), "--format", "json"))[0]
        line = json.dumps(record)
        for data, count in [(line, 1), (f"{line}\n{line}\n", 2),
                            (json.dumps([record] * 2, indent=2), 2),
                            (json.dumps(record, indent=0), 1),
                            (line.replace('{"001', '\n{"001'), 1)]:
            with self.subTest(data):
                self.assertEqual(titles_of(self.to_marc(data.encode())), ["é\\u0000"] * count)
        self.assertEqual(len(fields_of(self.to_marc(f"{line[:50]}\n{line}".encode(), status=1))), 1)


breve_test.main()
