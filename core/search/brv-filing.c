#include "search/brv-filing.h"

#include <glib/gi18n.h>
#include <unicode/uchar.h>
#include <unicode/ucol.h>
#include <unicode/uloc.h>

#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"
#include "record/brv-locator.h"

/* Raise this when the keys change for a reason of our own. */
#define KEYS_VERSION 1

/* Headings that agree in this many characters file in the order in which they were added. */
#define MAX_FILED_LENGTH 120

/* The last step may add a space and a pair of surrogates. */
#define MAX_FILED_UNITS (MAX_FILED_LENGTH + 2)

#define NON_SORT_BEGIN_IN_UTF8 "\xC2\x98"
#define NON_SORT_END_IN_UTF8 "\xC2\x9C"

const BrvFilingLanguage brv_filing_languages[] = {
  { .name = BRV_FILING_GENERAL, .title = N_ ("General (English, French, German, Italian…)") },
  { .name = "de-u-co-phonebk", .title = N_ ("German, phone book") },
  { .name = "hr", .title = N_ ("Croatian") },
  { .name = "cs", .title = N_ ("Czech") },
  { .name = "da", .title = N_ ("Danish") },
  { .name = "el", .title = N_ ("Greek") },
  { .name = "hu", .title = N_ ("Hungarian") },
  { .name = "pl", .title = N_ ("Polish") },
  { .name = "ru", .title = N_ ("Russian") },
  { .name = "es", .title = N_ ("Spanish") },
  { .name = "sv", .title = N_ ("Swedish") },
  { .name = "tr", .title = N_ ("Turkish") },
  { .name = NULL },
};

struct _BrvFiler
{
  UCollator *collator;
  char *language;
  char *version;
  gboolean is_phone_book;
};

static gboolean
find_locale (const char *language, char locale[ULOC_FULLNAME_CAPACITY])
{
  UErrorCode status = U_ZERO_ERROR;
  int n_read = 0;

  uloc_forLanguageTag (language, locale, ULOC_FULLNAME_CAPACITY, &n_read, &status);
  return status == U_ZERO_ERROR && n_read > 0 && language[n_read] == 0;
}

gboolean
brv_filing_check_language (const char *language, GError **error)
{
  char locale[ULOC_FULLNAME_CAPACITY];

  g_return_val_if_fail (language != NULL, FALSE);

  if (find_locale (language, locale)
      && (g_str_equal (language, BRV_FILING_GENERAL) || uloc_getISO3Language (locale)[0] != 0))
    return TRUE;
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
               _ ("“%s” is not a language; write it like sv or de-u-co-phonebk"), language);
  return FALSE;
}

BrvFiler *
brv_filer_new (const char *language)
{
  BrvFiler *self = g_new0 (BrvFiler, 1);
  char locale[ULOC_FULLNAME_CAPACITY];
  UErrorCode status = U_ZERO_ERROR;
  UVersionInfo version;

  self->collator = ucol_open (find_locale (language, locale) ? locale : "", &status);
  if (U_FAILURE (status))
    {
      status = U_ZERO_ERROR;
      self->collator = ucol_open ("", &status);
    }
  ucol_setStrength (self->collator, UCOL_SECONDARY);
  ucol_setAttribute (self->collator, UCOL_NUMERIC_COLLATION, UCOL_ON, &status);
  ucol_getVersion (self->collator, version);
  self->language = g_strdup (language);
  self->version = g_strdup_printf ("%d %s %d.%d.%d.%d", KEYS_VERSION, language, version[0],
                                   version[1], version[2], version[3]);
  self->is_phone_book = strstr (language, "phonebk") != NULL;
  return self;
}

void
brv_filer_free (BrvFiler *self)
{
  ucol_close (self->collator);
  g_free (self->language);
  g_free (self->version);
  g_free (self);
}

const char *
brv_filer_get_language (const BrvFiler *self)
{
  return self->language;
}

const char *
brv_filer_get_version (const BrvFiler *self)
{
  return self->version;
}

/* MARC 21 and plain Unicode have one sign for both, which is stored as the trema. */
static gboolean
tells_trema_from_umlaut (const BrvRecord *record)
{
  gboolean had_one_sign =
      record->flavour->has_one_diaeresis || (record->origin & BRV_VARIANT_WAS_UNICODE);

  return !had_one_sign || record->flavour->umlaut != BRV_UMLAUT_NEVER
         || (record->origin & BRV_VARIANT_TREMA_CGJ)
         || memchr (record->data->str, brv_char_get_byte (BRV_CHAR_UMLAUT), record->data->len)
                != NULL;
}

/* What the non-filing indicator says of the field that the title is taken from. */
static guint
count_non_filing (const BrvRecord *record)
{
  const char *list = record->flavour->non_filing[brv_record_get_kind (record)];
  BrvLocator locator;

  while (brv_locator_take (&list, &locator))
    {
      BrvLocatorIter iter;
      BrvField title;
      int count;

      brv_locator_iter_init (&iter, &locator, record);
      if (!brv_locator_iter_next (&iter, &title))
        continue;
      count = brv_span_parse_number (brv_locator_get_indicator (&locator, &title));
      return MAX (count, 0);
    }
  return 0;
}

/* The indicator counts a diacritic as a character, but never parts it from its letter. */
static BrvSpan
skip_characters (BrvSpan text, guint count)
{
  for (BrvSpan rest = text; count > 0 && rest.size > 0; text = rest)
    {
      gsize size = g_unichar_fully_decompose (brv_unicode_take (&rest), FALSE, NULL, 0);

      if (size > count)
        break;
      count -= size;
    }
  return text;
}

/* Apostrophes, and the modifier letters of transliteration, neither file nor part words. */
static gboolean
is_passed_over (gunichar point)
{
  gboolean is_spacing_modifier = point >= 0x02B0 && point <= 0x02FF;

  return point == '\'' || point == u'’' || is_spacing_modifier || brv_unicode_is_control (point);
}

static gboolean
is_in_word (gunichar point)
{
  if (point < 0x80)
    return g_ascii_isalnum (point);
  return (U_GET_GC_MASK ((UChar32) point) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)) != 0;
}

/* Filing goes word by word, and punctuation only parts words. Returns the length of @units. */
static int
keep_filed (BrvSpan text, UChar units[MAX_FILED_UNITS])
{
  gboolean is_between = FALSE, may_end_non_sort = TRUE;
  int length = 0;

  while (text.size > 0 && length < MAX_FILED_LENGTH)
    {
      gunichar point = brv_unicode_take (&text);

      if (point == BRV_NON_SORT_BEGIN && may_end_non_sort)
        {
          const guint8 *end =
              memmem (text.data, text.size, NON_SORT_END_IN_UTF8, strlen (NON_SORT_END_IN_UTF8));

          may_end_non_sort = end != NULL;
          text = brv_span_from (text, end != NULL ? end - text.data : 0);
        }
      else if (is_passed_over (point))
        continue;
      else if (!is_in_word (point))
        is_between = length > 0;
      else
        {
          if (is_between)
            units[length++] = ' ';
          is_between = FALSE;
          U16_APPEND_UNSAFE (units, length, point);
        }
    }
  return length;
}

static void
collate (const BrvFiler *self, const UChar *units, int length, GString *key)
{
  /* A guess; ICU says how much it needs if that is too little. */
  gsize size = (gsize) length * 3 + 8;

  do
    {
      g_string_set_size (key, size);
      size = ucol_getSortKey (self->collator, units, length, (guint8 *) key->str, (int) size);
    }
  while (size > key->len);
  g_string_truncate (key, size - 1);
}

void
brv_filer_make_key (const BrvFiler *self, const BrvRecord *record, BrvPart part, GString *key)
{
  g_autoptr (GString) text = g_string_sized_new (MAX_FILED_LENGTH);
  UChar units[MAX_FILED_UNITS];
  gboolean marks_trema = self->is_phone_book && tells_trema_from_umlaut (record);
  BrvSpan filed;
  int length;

  brv_record_append_part (record, part, g_string_truncate (key, 0));
  /* The joiner that marks a trema keeps ICU from reading it with its letter as "ae". */
  brv_stored_to_unicode (brv_span_of_string (key),
                         marks_trema ? BRV_READ_MARK_TREMA : BRV_READ_DEFAULT, text, NULL);
  filed = brv_span_of_string (text);
  if (part == BRV_PART_TITLE && !brv_span_has_prefix (filed, NON_SORT_BEGIN_IN_UTF8))
    filed = skip_characters (filed, count_non_filing (record));

  g_string_truncate (key, 0);
  length = keep_filed (filed, units);
  if (length > 0)
    collate (self, units, length, key);
}
