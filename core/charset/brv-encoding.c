#include "charset/brv-encoding.h"

#include <glib/gi18n.h>
#include <unicode/ucnv.h>

#include "charset/brv-speller.h"

#define ONLY(set) ((const BrvSet[]){ (set), BRV_SET_NONE })
#define CODE_PAGE(name, title, iconv_name, code)                   \
  {                                                                \
    name, title, BRV_ENCODING_CODE_PAGE, NULL, 0, iconv_name, code \
  }

/* The Greek symbols come after Greek proper, so they are only ever read. */
const BrvSet brv_marc8_sets[] = {
  BRV_SET_MARC8_ANSEL,        BRV_SET_ISO5427,
  BRV_SET_ISO5427_EXT,        BRV_SET_ISO5428,
  BRV_SET_MARC8_HEBREW,       BRV_SET_MARC8_ARABIC,
  BRV_SET_MARC8_ARABIC_EXT,   BRV_SET_MARC8_SUBSCRIPTS,
  BRV_SET_MARC8_SUPERSCRIPTS, BRV_SET_MARC8_GREEK_SYMBOLS,
  BRV_SET_EAST_ASIAN,         BRV_SET_NONE,
};

const BrvEncoding brv_encodings[] = {
  { .name = "utf-8", .title = N_ ("Unicode (UTF-8)"), .kind = BRV_ENCODING_UTF8 },
  { .name = "iso5426",
    .title = N_ ("ISO 5426, Latin (GB 13142)"),
    .kind = BRV_ENCODING_CODED,
    .sets = ONLY (BRV_SET_ISO5426) },
  { .name = "iso2022",
    .title = N_ ("All ISO sets, switching (ISO 2022)"),
    .kind = BRV_ENCODING_CODED,
    .sets = brv_stored_sets,
    .dialect = BRV_DIALECT_SHIFT },
  { .name = "iso2022-7bit",
    .title = N_ ("All ISO sets, in 7 bits"),
    .kind = BRV_ENCODING_CODED,
    .sets = brv_stored_sets,
    .dialect = BRV_DIALECT_7BIT },
  { .name = "marc-8",
    .title = N_ ("MARC-8"),
    .kind = BRV_ENCODING_CODED,
    .sets = brv_marc8_sets,
    .dialect = BRV_DIALECT_MARC8,
    .is_innermost_first = TRUE },
  { .name = "marc-8-lc",
    .title = N_ ("MARC-8, top mark first (LC)"),
    .kind = BRV_ENCODING_CODED,
    .sets = brv_marc8_sets,
    .dialect = BRV_DIALECT_MARC8 },
  { .name = "utf-16", .title = N_ ("Unicode (UTF-16)"), .kind = BRV_ENCODING_UTF16 },
  { .name = "stored",
    .title = N_ ("The catalogue’s own bytes"),
    .kind = BRV_ENCODING_CODED,
    .sets = brv_stored_sets },
  CODE_PAGE ("ascii", N_ ("ASCII (ISO 646)"), "US-ASCII", NULL),
  CODE_PAGE ("gb18030", N_ ("GB 18030, Chinese"), "GB18030", NULL),
  { .name = "iso5428",
    .title = N_ ("ISO 5428, Greek"),
    .kind = BRV_ENCODING_CODED,
    .sets = ONLY (BRV_SET_ISO5428) },
  { .name = "iso6438",
    .title = N_ ("ISO 6438, African"),
    .kind = BRV_ENCODING_CODED,
    .sets = ONLY (BRV_SET_ISO6438) },
  { .name = "iso5427",
    .title = N_ ("ISO 5427, basic Cyrillic"),
    .kind = BRV_ENCODING_CODED,
    .sets = ONLY (BRV_SET_ISO5427) },
  { .name = "iso5427-ext",
    .title = N_ ("ISO 5427, extended Cyrillic"),
    .kind = BRV_ENCODING_CODED,
    .sets = ONLY (BRV_SET_ISO5427_EXT) },
  CODE_PAGE ("iso6937", N_ ("ISO 6937, Latin"), "ISO_6937", NULL),
  CODE_PAGE ("iso-8859-1", N_ ("ISO 8859-1, Western"), "ISO-8859-1", NULL),
  CODE_PAGE ("iso-8859-2", N_ ("ISO 8859-2, Central European"), "ISO-8859-2", NULL),
  CODE_PAGE ("iso-8859-5", N_ ("ISO 8859-5, Cyrillic"), "ISO-8859-5", NULL),
  CODE_PAGE ("windows-1250", N_ ("Windows-1250, Central European"), "WINDOWS-1250", NULL),
  CODE_PAGE ("windows-1251", N_ ("Windows-1251, Cyrillic"), "WINDOWS-1251", "89"),
  CODE_PAGE ("windows-1252", N_ ("Windows-1252, Western"), "WINDOWS-1252", NULL),
  CODE_PAGE ("windows-1253", N_ ("Windows-1253, Greek"), "WINDOWS-1253", NULL),
  CODE_PAGE ("cp850", N_ ("DOS 850, Western"), "IBM850", NULL),
  CODE_PAGE ("cp866", N_ ("DOS 866, Cyrillic"), "IBM866", "79"),
  CODE_PAGE ("koi8-r", N_ ("KOI8-R, Cyrillic"), "KOI8-R", NULL),
  { 0 },
};

const BrvEncoding brv_encoding_din66003 = CODE_PAGE ("din66003", "DIN 66003", "DIN_66003", NULL);

static const BrvEncoding *
find_listed (const char *name)
{
  /* The code itself asks by the exact name, and often. */
  for (const BrvEncoding *encoding = brv_encodings; encoding->name != NULL; encoding++)
    if (g_str_equal (name, encoding->name))
      return encoding;
  if (ucnv_compareNames (name, "gb13142") == 0)
    return BRV_ENCODING (ISO5426);
  if (ucnv_compareNames (name, "din66003") == 0 || ucnv_compareNames (name, "iso646-de") == 0)
    return &brv_encoding_din66003;

  /* ICU compares names without their letter case and punctuation. */
  for (const BrvEncoding *encoding = brv_encodings; encoding->name != NULL; encoding++)
    if (ucnv_compareNames (name, encoding->name) == 0
        || (encoding->iconv_name != NULL && ucnv_compareNames (name, encoding->iconv_name) == 0))
      return encoding;
  return NULL;
}

/* Delimiters, tags and lengths are ASCII, so a record's code page must leave ASCII alone. */
static gboolean
is_usable_code_page (const char *name)
{
  static const char sample[] = "09az$ \x1D\x1E\x1F";
  g_autofree char *converted = name[0] != 0 && strchr (name, '/') == NULL
                                   ? g_convert (sample, -1, name, "UTF-8", NULL, NULL, NULL)
                                   : NULL;

  return g_strcmp0 (converted, sample) == 0;
}

static const BrvEncoding *
intern_code_page (const char *name)
{
  static GHashTable *code_pages;
  static GMutex mutex;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  g_autofree char *lower = g_ascii_strdown (name, -1);
  const char *key = g_intern_string (lower);

  if (code_pages == NULL)
    code_pages = g_hash_table_new (NULL, NULL);
  if (!g_hash_table_contains (code_pages, key))
    g_hash_table_insert (
        code_pages, (gpointer) key,
        g_memdup2 (&(BrvEncoding) CODE_PAGE (key, key, key, NULL), sizeof (BrvEncoding)));
  return g_hash_table_lookup (code_pages, key);
}

const BrvEncoding *
brv_encoding_find (const char *name, GError **error)
{
  const BrvEncoding *listed = find_listed (name);
  UErrorCode status = U_ZERO_ERROR;
  const char *standard;

  if (listed != NULL)
    return listed;

  standard = ucnv_getStandardName (name, "MIME", &status);
  if (standard == NULL)
    standard = ucnv_getStandardName (name, "IANA", &status);
  if (standard != NULL && find_listed (standard) != NULL)
    return find_listed (standard);
  if (standard != NULL && is_usable_code_page (standard))
    return intern_code_page (standard);
  if (is_usable_code_page (name))
    return intern_code_page (name);

  g_set_error (
      error, BRV_ERROR, BRV_ERROR_USAGE,
      _ ("“%s” is not an encoding that Breve can use; try iso5426, marc-8, utf-8 or windows-1252"),
      name);
  return NULL;
}

const BrvEncoding *
brv_encoding_for_set (BrvSet set)
{
  for (const BrvEncoding *encoding = brv_encodings; encoding->name != NULL; encoding++)
    if (encoding->sets != NULL && encoding->sets[0] == set && encoding->sets[1] == BRV_SET_NONE)
      return encoding;
  return NULL;
}
