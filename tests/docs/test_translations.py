"""Every string is translated into every language."""

import os
import re
import subprocess

import breve_test
from breve_test import BUILD, SOURCE

LANGUAGES = (SOURCE / "po/LINGUAS").read_text().split()


class Translations(breve_test.TestCase):
    def test_no_string_is_missing_or_fuzzy(self):
        template = self.folder / "breve.pot"
        subprocess.run(["xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-kC_:1c,2", "-kNC_:1c,2",
                        "-D", SOURCE, "-D", BUILD, "-f", SOURCE / "po/POTFILES", "-o", template],
                       check=True, env=os.environ | {"GETTEXTDATADIRS": f"{SOURCE}/data/desktop"})
        self.assertLessEqual({"de", "fr", "zh_CN"}, set(LANGUAGES))
        for language in LANGUAGES:
            translation = SOURCE / f"po/{language}.po"
            for command in (["msgcmp", translation, template],
                            ["msgfmt", "--check", "-o", os.devnull, translation]):
                result = subprocess.run(command, capture_output=True, text=True)
                self.assertEqual(result.returncode, 0, result.stderr)

    def test_every_file_with_strings_is_listed(self):
        marked = {str(path.relative_to(SOURCE))
                  for folder in ("app", "core", "ui") for path in (SOURCE / folder).rglob("*.*")
                  if path.suffix in (".c", ".h", ".ui")
                  and re.search(r'\b(N?C?_|ngettext) \("|translatable=', path.read_text())}
        self.assertLessEqual(marked, set((SOURCE / "po/POTFILES").read_text().split()))


if __name__ == "__main__":
    breve_test.main()
