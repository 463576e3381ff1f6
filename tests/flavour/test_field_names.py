"""The French catalogue of field names keeps up with the definitions."""

import re
import subprocess
import sys

import breve_test
from breve_test import SOURCE


class FieldNames(breve_test.TestCase):
    def list_names(self, pattern):
        listing = self.folder / "names.c"
        subprocess.run([sys.executable, SOURCE / "build-aux/list-field-names.py", listing,
                        *SOURCE.glob(f"data/flavours/{pattern}/*.txt")], check=True)
        return set(re.findall(r'"(.*)"', listing.read_text()))

    def setUp(self):
        super().setUp()
        catalogue = (SOURCE / "po/fields/fr.po").read_text()
        self.translated = set(re.findall(r'^msgid "(.+)"\nmsgstr ".+"', catalogue, re.MULTILINE))

    def test_all_of_unimarc_is_in_french(self):
        names = self.list_names("unimarc")
        self.assertLessEqual({"Title", "Title proper", "Type of date", "Festschrift"}, names)
        self.assertEqual(names - self.translated, set())

    def test_nothing_is_translated_in_vain(self):
        self.assertEqual(self.translated - self.list_names("*"), set())


breve_test.main()
