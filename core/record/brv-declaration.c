#include "record/brv-declaration.h"

#include <glib/gi18n.h>

#include "charset/brv-iso2022-reader.h"
#include "charset/brv-stored.h"

#define CODES_SIZE 8
#define MAB2_POSITION 3

/* Where 100 $a has its four two-digit codes, and how long it is when whole. */
static const struct
{
  gsize position;
  gsize length;
} unimarc_layouts[BRV_N_KINDS] = { { 26, 36 }, { 13, 24 }, { 12, 23 } };

/* Georgian, the two Hebrew sets and ISO 5426-2. */
static gboolean
is_tableless (const char *code)
{
  return code[0] == '0' ? code[1] >= '7' && code[1] <= '9' : code[0] == '1' && code[1] == '1';
}

/* A position counts characters, and a few records in UTF-8 have look-alike letters among them. */
static gsize
find_position (BrvSpan value, gsize position)
{
  const char *text = (const char *) value.data;

  if (brv_span_is_plain (value) || !g_utf8_validate_len (text, value.size, NULL))
    return position;
  if ((gsize) g_utf8_strlen (text, (gssize) value.size) < position)
    return position + value.size - g_utf8_strlen (text, (gssize) value.size);
  return g_utf8_offset_to_pointer (text, (glong) position) - text;
}

/* Sets @out_index to -1 where the record has no such value. */
static BrvSpan
find_value (const BrvRecord *record, int *out_index)
{
  gboolean is_mab2 = record->flavour->declaration_site == BRV_DECLARED_IN_030;
  int index = brv_record_find (record, is_mab2 ? "030" : "100");
  BrvSpan value = brv_span (NULL, 0);

  if (index >= 0)
    value = is_mab2 ? brv_record_get_field (record, index).head
                    : brv_field_find_value (brv_record_get_field (record, index), 'a');
  *out_index = value.data != NULL ? index : -1;
  return value.data != NULL ? value : brv_span_of_text ("");
}

static void
read_codes (const BrvRecord *record, char codes[4][3])
{
  int index;
  BrvSpan value = find_value (record, &index);

  value = brv_span_from (
      value, find_position (value, unimarc_layouts[brv_record_get_kind (record)].position));
  for (gsize i = 0; i < CODES_SIZE; i++)
    codes[i / 2][i % 2] = (char) (i < value.size ? value.data[i] : ' ');
  for (gsize i = 0; i < 4; i++)
    codes[i][2] = 0;
}

static BrvSet
find_set (const char *code)
{
  for (const BrvSet *set = brv_stored_sets; *set != BRV_SET_NONE; set++)
    if (memcmp (brv_charsets[*set].unimarc_code, code, 2) == 0)
      return *set;
  return BRV_SET_NONE;
}

static const BrvEncoding *
find_code_page (const char *code)
{
  for (const BrvEncoding *encoding = brv_encodings; encoding->name != NULL; encoding++)
    if (g_strcmp0 (encoding->unimarc_code, code) == 0)
      return encoding;
  return NULL;
}

static void
read_unimarc (const BrvRecord *record, BrvDeclaration *declaration)
{
  BrvSet *g = declaration->designations.g;
  char codes[4][3];

  read_codes (record, codes);
  for (gsize i = 1; i < 4; i++)
    g[i] = find_set (codes[i]);
  for (gsize i = 0; i < 4; i++)
    declaration->has_tableless_set |= is_tableless (codes[i]);
  /* Some systems name the right half's set first, and leave ISO 646 unsaid. */
  if (g[1] == BRV_SET_NONE)
    g[1] = find_set (codes[0]);

  if (g_str_equal (codes[0], "50") || g_str_equal (codes[1], "50"))
    declaration->encoding = BRV_ENCODING (UTF8);
  else if (g[1] != BRV_SET_NONE)
    declaration->encoding = brv_encoding_for_set (g[1]);
  else if (g[2] != BRV_SET_NONE || g[3] != BRV_SET_NONE)
    declaration->encoding = BRV_ENCODING (ISO2022);
  else
    declaration->encoding =
        find_code_page (codes[1]) != NULL ? find_code_page (codes[1]) : find_code_page (codes[0]);
}

static const BrvEncoding *
find_mab2_encoding (guint8 code)
{
  switch (code)
    {
    case 'a':
      return &brv_encoding_din66003;
    case 'b': /* DIN 66003's international version. */
      return BRV_ENCODING (ASCII);
    case 'c': /* DIN 66003 with DIN 31624, the German counterpart of ISO 5426. */
    case 'd':
      return BRV_ENCODING (ISO5426);
    case 'u':
      return BRV_ENCODING (UTF8);
    case 'i':
      return brv_encoding_find ("cp850", NULL);
    default:
      return NULL;
    }
}

static void
read_mab2 (const BrvRecord *record, BrvDeclaration *declaration)
{
  int index;
  BrvSpan value = find_value (record, &index);
  guint8 code = value.size > MAB2_POSITION ? value.data[MAB2_POSITION] : 0;

  declaration->encoding = find_mab2_encoding (code);
  declaration->names_din66003 = code == 'a' || code == 'c';
}

BrvDeclaration
brv_declaration_read (const BrvRecord *record)
{
  BrvDeclaration declaration = { .encoding = NULL,
                                 .designations = BRV_DESIGNATIONS (BRV_SET_ISO5426),
                                 .customary = record->flavour->customary_encoding };

  if (record->flavour->declaration_site == BRV_DECLARED_IN_100)
    read_unimarc (record, &declaration);
  else if (record->flavour->declaration_site == BRV_DECLARED_IN_030)
    read_mab2 (record, &declaration);
  else if (record->flavour->declaration_site == BRV_DECLARED_IN_LEADER)
    declaration.encoding = record->leader[9] == 'a' ? BRV_ENCODING (UTF8) : BRV_ENCODING (MARC8);
  return declaration;
}

static void
mention_tableless_sets (const BrvRecord *record, BrvReport *report)
{
  char codes[4][3];

  read_codes (record, codes);
  for (gsize i = 0; i < 4; i++)
    if (is_tableless (codes[i]))
      brv_report_add (report, BRV_SEVERITY_NOTICE, "unknown-set",
                      _ ("The record declares character set %s, for which Breve has no table"),
                      codes[i]);
}

void
brv_declaration_compare (const BrvEncoding *declared, const BrvEncoding *actual, BrvReport *report)
{
  if (declared != NULL && declared != actual
      && !(brv_encoding_is_unicode (declared) && brv_encoding_is_unicode (actual))
      && !(brv_encoding_is_marc8 (declared) && brv_encoding_is_marc8 (actual))
      && !(brv_encoding_is_bibliographic (declared) && actual->sets == brv_stored_sets))
    brv_report_add (report, BRV_SEVERITY_NOTICE, "false-declaration",
                    _ ("The record declares %s, but is in %s"), declared->name, actual->name);
}

void
brv_declaration_doubt (const BrvRecord *record, const BrvDeclaration *declaration,
                       const BrvEncoding *actual, BrvReport *report)
{
  static const char *const sites[] = { NULL, "100", "LDR", "030" };

  brv_report_enter_field (report, sites[record->flavour->declaration_site]);
  if (declaration->has_tableless_set && actual->kind == BRV_ENCODING_CODED)
    mention_tableless_sets (record, report);
  brv_declaration_compare (declaration->encoding, actual, report);
  brv_report_enter_field (report, NULL);
}

/* A bit for each set that a stored record uses. */
static guint32
find_sets (const BrvRecord *record)
{
  guint32 sets = 0;
  BrvIso2022Reader reader;
  BrvLetter letter;

  brv_stored_reader_init (&reader, brv_span_of_string (record->data));
  while (brv_iso2022_reader_take_ascii (&reader), brv_iso2022_reader_take_letter (&reader, &letter))
    for (guint i = 0; i < letter.length; i++)
      sets |= 1U << brv_char_get_set (letter.chars[i]);
  return sets;
}

BrvDesignations
brv_declaration_plan (const BrvRecord *record, const BrvEncoding *encoding)
{
  BrvDesignations planned = brv_encoding_get_designations (encoding);
  BrvDeclaration declaration;
  gboolean suffices;
  guint32 sets;
  guint next = 2;

  if (record->flavour->declaration_site != BRV_DECLARED_IN_100
      || (encoding != BRV_ENCODING (ISO2022) && encoding != BRV_ENCODING (ISO2022_7BIT)))
    return planned;

  declaration = brv_declaration_read (record);
  suffices = declaration.encoding != NULL && brv_encoding_is_bibliographic (declaration.encoding)
             && declaration.designations.g[1] != BRV_SET_NONE;
  sets = find_sets (record);
  for (const BrvSet *set = brv_stored_sets; *set != BRV_SET_NONE; set++)
    {
      const BrvSet *g = declaration.designations.g;

      if (!(sets & 1U << *set))
        continue;
      suffices &= g[1] == *set || g[2] == *set || g[3] == *set;
      if (*set != planned.g[1] && next < 4)
        planned.g[next++] = *set;
    }
  return suffices ? declaration.designations : planned;
}

static void
overwrite (BrvRecord *record, gsize position, const char *text, gsize whole_length, char filler,
           BrvReport *report)
{
  gsize size = strlen (text);
  int index;
  BrvSpan value = find_value (record, &index);
  gsize offset = find_position (value, position);

  if (index < 0)
    {
      if (!brv_span_is_plain (brv_span_of_string (record->data)))
        brv_report_add (report, BRV_SEVERITY_NOTICE, "no-declaration",
                        _ ("The record lacks the field in which its encoding would be declared"));
      return;
    }
  if (value.size < find_position (value, position + size))
    {
      g_autofree char *padding =
          g_strnfill (find_position (value, whole_length) - value.size, filler);

      brv_record_replace_part (record, index, brv_span_from (value, value.size),
                               brv_span_of_text (padding));
      value = find_value (record, &index);
    }
  brv_record_replace_part (
      record, index,
      brv_span_slice (value, offset, find_position (value, position + size) - offset),
      brv_span (text, size));
}

static void
write_unimarc (BrvRecord *record, const BrvEncoding *encoding, BrvDesignations designations,
               BrvReport *report)
{
  BrvDeclaration declared = brv_declaration_read (record);
  BrvKind kind = brv_record_get_kind (record);
  gboolean is_true = declared.encoding == encoding;
  char codes[] = "01      ";

  if (brv_encoding_is_unicode (encoding))
    {
      is_true = declared.encoding == BRV_ENCODING (UTF8);
      memcpy (codes, (char[]){ '5', '0' }, 2);
    }
  else if (brv_encoding_is_bibliographic (encoding))
    {
      is_true = declared.encoding != NULL && brv_encoding_is_bibliographic (declared.encoding);
      for (gsize i = 1; i < 4 && designations.g[i] != BRV_SET_NONE; i++)
        memcpy (codes + 2 * i, brv_charsets[designations.g[i]].unimarc_code, 2);
      for (gsize i = 1; i < 4; i++)
        is_true &=
            designations.g[i] == BRV_SET_NONE || designations.g[i] == declared.designations.g[i];
    }
  else if (encoding->unimarc_code != NULL)
    memcpy (codes + 2, encoding->unimarc_code, 2);

  if (!is_true)
    overwrite (record, unimarc_layouts[kind].position, codes, unimarc_layouts[kind].length, ' ',
               report);
}

static const char *
get_mab2_code (const BrvEncoding *encoding)
{
  if (brv_encoding_is_unicode (encoding))
    return "u";
  if (brv_encoding_is_bibliographic (encoding) && encoding->sets[0] == BRV_SET_ISO5426)
    return "d";
  if (brv_encoding_is_dos (encoding))
    return "i";
  if (encoding == &brv_encoding_din66003)
    return "a";
  return "z"; /* "Another character set". */
}

static void
write_mab2 (BrvRecord *record, const BrvEncoding *encoding, BrvReport *report)
{
  overwrite (record, MAB2_POSITION, get_mab2_code (encoding), MAB2_POSITION + 1, '|', report);
}

void
brv_declaration_write (BrvRecord *record, const BrvEncoding *encoding, BrvDesignations designations,
                       BrvReport *report)
{
  if (encoding == BRV_ENCODING (STORED))
    return;
  if (record->flavour->declaration_site == BRV_DECLARED_IN_100)
    write_unimarc (record, encoding, designations, report);
  else if (record->flavour->declaration_site == BRV_DECLARED_IN_030)
    write_mab2 (record, encoding, report);
  else if (record->flavour->declaration_site == BRV_DECLARED_IN_LEADER)
    record->leader[9] = brv_encoding_is_unicode (encoding) ? 'a' : ' ';
}
