"""Records that are sound but uncommon, and parts of records that no reader knows."""

import json
from xml.etree import ElementTree

import breve_test
from breve_formats import TestCase, fields_of, marc21, unimarc
from breve_test import iso2709

V2 = "info:lc/xmlns/marcxchange-v2"
LEADER = "<leader>00000nam  2200000   450 </leader>"
TITLE = '<datafield tag="200" ind1="1" ind2=" "><subfield code="a">Tome</subfield></datafield>'


def intermarc(number, leader=b"00000c0 m 2200000   45a "):
    return iso2709([(b"001", b"FRBNF%09d" % number), (b"008", b"010203s 2001"),
                    (b"245", "1 \x1faLa marée".encode())], leader)


class Leaders(TestCase):
    def test_intermarc(self):
        data = intermarc(1) + intermarc(2, b"00000n4 s 2200000   45a ")
        data += iso2709([(b"001", b"FRBNF3"), (b"245", "1 \x1faÉté".encode())],
                        b"00000n0 d92200000   45s ")
        self.assertEqual(self.convert(data), data)
        self.assertEqual(self.messages, "")
        self.assertEqual(self.inspect(data)["flavours"], {"intermarc": 3})

    def test_true_lengths_are_proof_enough(self):
        record = intermarc(1, b"000000000a2200000000450 ")
        self.assertEqual(self.convert(record * 2), record * 2)
        self.assertEqual(self.messages, "")

    def test_intermarc_with_the_usual_damage(self):
        record = intermarc(1)
        for damaged in record + b"\r\n", record[:-1], b"00010" + record[5:], b"junk" + record:
            with self.subTest(damaged):
                self.assertEqual(self.convert(damaged + record), record * 2)

    @breve_test.needs_shared
    def test_real_intermarc_as_yaz_reads_it(self):
        data = (breve_test.SHARED / "conversion/pairs/bnf-utf8.intermarc.mrc").read_bytes()
        self.assertEqual(fields_of(self.convert(data)), fields_of(self.yaz(data, "-o", "marc")))


class Holdings(TestCase):
    def test_an_electronic_location_is_a_location(self):
        for location in (b"252", b"  \x1faStacks"), (b"256", b"4 \x1fuhttp://example.org/1"):
            def holdings(sets, note):
                return iso2709([(b"001", b"h1"), (b"004", b"b1"),
                                (b"100", b"  \x1fa20010203gery" + sets + b"    ba0"),
                                (location[0], location[1] + b"\x1fz" + note)],
                               b"00000naaa 2200000   450 ")

            with self.subTest(location):
                record = holdings(b"0103", b"R\xc2eserve")
                self.assertEqual(self.convert(record), holdings(b"50  ", "Réserve".encode()))
                problems = self.cli("validate", "-", stdin=record, status=None).stdout
                self.assertNotIn(b"200", problems)


class EmbeddedFields(TestCase):
    LINK = b" 1\x1f1001set-7\x1f12001 \x1faWorks\x1fv2\x1f1700 1\x1faRoe"
    XML = (f'<record xmlns="{V2}">{LEADER}{TITLE}<datafield tag="461" ind1=" " ind2="1">\n'
           '<embeddeddata>\n<controlfield tag="001">set-7</controlfield>'
           '<datafield tag="200" ind1="1" ind2=" "><subfield code="a">Works</subfield>'
           '<subfield code="v">2</subfield></datafield>'
           '<datafield tag="700" ind1=" " ind2="1"><subfield code="a">Roe</subfield></datafield>'
           "</embeddeddata></datafield></record>").encode()

    def embedded(self, xml):
        return [(x.tag, x.attrib, (x.text or "").strip())
                for data in ElementTree.fromstring(xml).iter(f"{{{V2}}}embeddeddata")
                for x in data.iter()]

    def test_read(self):
        self.assertEqual(fields_of(self.to_marc(self.XML))[0][1], (b"461", self.LINK))
        self.assertEqual(self.messages, "")

    def test_written(self):
        record = unimarc(b"Tome", (b"461", self.LINK), sets=b"50")
        self.assertEqual(self.embedded(self.convert(record, "--format", "marcxchange-2")),
                         self.embedded(self.XML))
        self.assertEqual(self.embedded(self.convert(self.XML)), self.embedded(self.XML))
        self.assertIn(b'code="1">001set-7<', self.convert(record, "--format", "marcxchange"))

    def test_what_is_no_embedded_field_stays_a_subfield(self):
        links = [b"\x1f120", b"\x1f12001\x1faA", b"\x1f12001 ", b"\x1f1001x\x1faA",
                 b"\x1f1abc  \x1faA", b"\x1f5FR\x1f12001 \x1faA", b"\x1f12001 \x1faA\x1f1001x",
                 b"\x1f12001 x\x1faA"]
        data = (unimarc(b"Tome", *[(b"461", b" 1" + x) for x in links], sets=b"50")
                + marc21(b"Tome", (b"773", self.LINK)))
        written = self.convert(data, "--format", "marcxchange-2")
        self.assertEqual(self.embedded(written), [])
        self.assertEqual(self.to_marc(written), data)


class UnknownParts(TestCase):
    def test_marcxml(self):
        for old, new, named in [
            ("<datafield", "<shelf>3</shelf><datafield", "“shelf”"),
            ("<datafield", "loose words<datafield", "“loose words”"),
            ("<datafield", LEADER + "<datafield", "“leader”"),
            ("</datafield>", "<note>x</note></datafield>", "200: “note”"),
            ("</datafield>", f"<embeddeddata>{LEADER}</embeddeddata></datafield>", "200: “leader”"),
            ("ind2=", 'ind3="7" ind2=', "200: “ind3”"),
            ("Tome", "T<i>om</i>e", "200: The element “i”"),
        ]:
            with self.subTest(new):
                data = f"<record>{LEADER}{TITLE.replace(old, new)}</record>".encode()
                self.assertEqual(fields_of(self.to_marc(data, status=1)),
                                 [[(b"200", b"1 \x1faTome")]])
                self.assertSaid("record 1", named)

    def test_fields_in_a_group_are_read(self):
        data = f'<record>{LEADER}<datagroup tag="loc">{TITLE * 2}</datagroup></record>'.encode()
        self.assertEqual(fields_of(self.to_marc(data)), [[(b"200", b"1 \x1faTome")] * 2])

    def test_record_of_another_schema(self):
        data = ("<r><record><header/><metadata><dc>Tome</dc></metadata></record>"
                f"<record>{LEADER}{TITLE}</record></r>")
        self.assertEqual(len(fields_of(self.to_marc(data.encode(), status=1))), 1)
        self.assertSaid("record 1: The record has neither")

    def test_mabxml(self):
        data = b'<datensatz><kopf>1</kopf><feld nr="331" ind=" ">H<sub>2</sub>O</feld></datensatz>'
        self.assertIn(b"331 H2O\x1e", self.convert(data, "--format", "mab2", status=1))
        self.assertSaid("“kopf”", "331: The element “sub”")

    def test_json(self):
        field = {"ind1": "1", "ind2": " ", "subfields": [{"a": "Tome"}], "ind3": "7"}
        record = {"leader": "00000nam  2200000   450 ", "items": [1],
                  "fields": [{"200": field}, {"300": ["x"]}]}
        self.to_marc(json.dumps(record).encode(), status=1)
        self.assertSaid("“items”", "200: “ind3”", "is a list")


class JsonEscapes(TestCase):
    def record(self, text):
        return b'{"leader":"00000nam a2200000   4500","fields":[{"001":"%s"}]}\n' % text

    def test_malformed_ones_cut_nothing_short(self):
        for escape in rb"\u00", rb"\0", rb"\q":
            written = self.to_marc(self.record(b"a" + escape + b"z") + self.record(b"b"), status=1)
            self.assertEqual(fields_of(written), [[(b"001", b"b")]])
            self.assertSaid("record 1", "backslash")

    def test_surrogates(self):
        written = self.to_marc(self.record(rb"\ud840x\udc00\ud840\udc00\ud840\u0041"), status=1)
        self.assertEqual(fields_of(written),
                         [[(b"001", "\ufffdx\ufffd\U00020000\ufffdA".encode())]])


breve_test.main()
