#include "record/brv-marc8-sets.h"

#include "charset/brv-iso2022-reader.h"
#include "charset/brv-iso2022-writer.h"
#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"

#define LATIN_CODE "(B"

/* A bit for each BrvSet. */
typedef guint32 SetMask;

/* MARC 21, Appendix A, subfield $6. */
static const struct
{
  GUnicodeScript script;
  const char *code;
} script_codes[] = {
  { G_UNICODE_SCRIPT_LATIN, LATIN_CODE }, { G_UNICODE_SCRIPT_ARABIC, "(3" },
  { G_UNICODE_SCRIPT_CYRILLIC, "(N" },    { G_UNICODE_SCRIPT_GREEK, "(S" },
  { G_UNICODE_SCRIPT_HEBREW, "(2" },      { G_UNICODE_SCRIPT_HAN, "$1" },
  { G_UNICODE_SCRIPT_HANGUL, "$1" },      { G_UNICODE_SCRIPT_HIRAGANA, "$1" },
  { G_UNICODE_SCRIPT_KATAKANA, "$1" },    { G_UNICODE_SCRIPT_BOPOMOFO, "$1" },
};

/* The escape sequence, less its ESC, that @text starts with, such as "(N". Empty for other text,
 * such as the ISO 15924 codes that some systems give for scripts outside MARC-8. */
static BrvSpan
find_designation (BrvSpan text)
{
  gsize size = 0;

  while (size < text.size && text.data[size] != 0 && strchr ("$(),-!", text.data[size]) != NULL)
    size++;
  return brv_span_slice (text, 0, size > 0 && size < text.size ? size + 1 : 0);
}

/* The one of @sets that Breve designates in this way, or BRV_SET_NONE. */
static BrvSet
find_designated (SetMask sets, BrvSpan designation)
{
  if (brv_span_equal (designation, brv_span_of_text ("$1")))
    return sets & 1U << BRV_SET_EAST_ASIAN ? BRV_SET_EAST_ASIAN : BRV_SET_NONE;
  if (designation.size != 2 || designation.data[0] != '(')
    return BRV_SET_NONE;
  for (const BrvSet *set = brv_marc8_sets; *set != BRV_SET_NONE; set++)
    if ((sets & 1U << *set) && *set < BRV_N_SETS && brv_charsets[*set].final == designation.data[1])
      return *set;
  return BRV_SET_NONE;
}

/* The sets beyond Latin that encoded text designates. Subscripts, superscripts and Greek symbols
 * are reached without a designation. */
static SetMask
find_sets (BrvSpan text)
{
  SetMask sets = 0;

  for (brv_span_cut (&text, BRV_ESC); text.size > 0; brv_span_cut (&text, BRV_ESC))
    {
      BrvSet set = find_designated (G_MAXUINT32, find_designation (text));

      if (set != BRV_SET_NONE)
        sets |= 1U << set;
    }
  return sets;
}

/* ASCII and ANSEL are always there, and are the primary sets of all that Breve writes. */
static gboolean
is_default_set (BrvSpan designation)
{
  guint8 final = designation.data[designation.size - 1];

  return final == brv_charsets[BRV_SET_MARC8_ANSEL].final || final == 'B';
}

/* Appends what is true in a field 066, and takes the sets that it lists out of @unlisted. */
static void
append_true_subfields (BrvField field, SetMask *unlisted, GString *out)
{
  BrvSubfield subfield;

  while (brv_field_take_subfield (&field, &subfield))
    {
      BrvSpan designation = find_designation (subfield.value);
      BrvSet set = subfield.code == 'c' ? find_designated (*unlisted, designation) : BRV_SET_NONE;

      if (set != BRV_SET_NONE)
        *unlisted &= ~(1U << set);
      else if (designation.size > 0 && !is_default_set (designation))
        continue;
      brv_append_delimiter (out, subfield.code);
      brv_append (out, subfield.value);
    }
}

static void
append_sets (SetMask sets, GString *out)
{
  for (const BrvSet *set = brv_marc8_sets; *set != BRV_SET_NONE; set++)
    if (sets & 1U << *set)
      {
        brv_append_delimiter (out, 'c');
        brv_iso2022_append_marc8_designation (*set, out);
      }
}

/* The contents of a true field 066, or NULL if none is called for. The field is not repeatable, so
 * several become one. */
static GString *
make_066 (const BrvRecord *record)
{
  SetMask unlisted = find_sets (brv_span_of_string (record->data));
  g_autoptr (GString) subfields = NULL;

  if (unlisted == 0 && brv_record_find (record, "066") < 0)
    return NULL;
  subfields = g_string_new (NULL);
  for (guint i = 0; i < record->n_fields; i++)
    if (memcmp (brv_record_get_tag (record, i), "066", 3) == 0)
      append_true_subfields (brv_record_get_field (record, i), &unlisted, subfields);
  append_sets (unlisted, subfields);
  return subfields->len > 0 ? g_string_prepend (g_steal_pointer (&subfields), "  ") : NULL;
}

/* The text of a field in MARC-8, without its control subfields. */
static GString *
read_text (BrvField field)
{
  GString *text = g_string_new (NULL);
  BrvIso2022Reader reader;
  BrvSubfield subfield;

  brv_iso2022_reader_init (&reader, BRV_DIALECT_MARC8,
                           brv_encoding_get_designations (BRV_ENCODING (MARC8)), NULL);
  while (brv_field_take_subfield (&field, &subfield))
    if (!g_ascii_isdigit (subfield.code))
      {
        brv_iso2022_reader_feed (&reader, subfield.value);
        brv_stored_read_unicode (&reader, BRV_READ_DEFAULT, text, NULL);
      }
  return text;
}

/* NULL for punctuation, and for the scripts that MARC-8 lacks. */
static const char *
get_script_code (gunichar point)
{
  GUnicodeScript script = g_unichar_get_script (point);

  for (gsize i = 0; i < G_N_ELEMENTS (script_codes); i++)
    if (script_codes[i].script == script)
      return script_codes[i].code;
  return NULL;
}

/* The code to put in place of @declared, which may be empty; NULL if that can stay. It goes by
 * letters and not by sets, since the quotation marks around Russian come from the Greek set. */
static const char *
choose_script_code (BrvField field, BrvSpan declared)
{
  g_autoptr (GString) text = read_text (field);
  const char *chosen = NULL;

  for (BrvSpan rest = brv_span_of_string (text); rest.size > 0;)
    {
      const char *code = get_script_code (brv_unicode_take (&rest));

      if (code == NULL)
        continue;
      if (brv_span_equal (declared, brv_span_of_text (code)))
        return NULL;
      if (chosen == NULL || g_str_equal (chosen, LATIN_CODE))
        chosen = code;
    }
  /* Latin needs no code. */
  return declared.size == 0 && g_strcmp0 (chosen, LATIN_CODE) == 0 ? NULL : chosen;
}

/* What follows the occurrence number in $6: "/(2/r" in "245-01/(2/r". */
static BrvSpan
find_linkage_tail (BrvSpan linkage)
{
  gsize size = 0;

  while (size < linkage.size && (g_ascii_isdigit (linkage.data[size]) || linkage.data[size] == '-'))
    size++;
  return brv_span_from (linkage, size);
}

static void
declare_script (BrvRecord *record, guint index)
{
  BrvField field = brv_record_get_field (record, index);
  BrvSpan linkage = brv_field_find_value (field, '6');
  BrvSpan tail;
  BrvSpan declared;
  gboolean has_place;
  const char *code;
  g_autofree char *replacement = NULL;

  if (linkage.size == 0)
    return;
  tail = find_linkage_tail (linkage);
  has_place = brv_span_has_prefix (tail, "/") && !brv_span_equal (tail, brv_span_of_text ("/r"));
  if (has_place)
    tail = brv_span_from (tail, 1);
  declared = find_designation (tail);

  /* An ISO 15924 code holds in any encoding, and an extended set may stand for its script. */
  if (declared.size == 0 && tail.size > 0 && tail.data[0] != '/')
    return;
  if (find_designated (find_sets (field.contents), declared) != BRV_SET_NONE)
    return;

  code = choose_script_code (field, declared);
  if (code == NULL)
    return;
  replacement = g_strconcat (has_place ? "" : "/", code, NULL);
  brv_record_replace_part (record, index, declared, brv_span_of_text (replacement));
}

/* "245-01/(N" becomes "245-01", and "245-01/(3/r" becomes "245-01//r". */
static void
drop_script (BrvRecord *record, guint index)
{
  BrvSpan linkage = brv_field_find_value (brv_record_get_field (record, index), '6');
  BrvSpan tail;
  BrvSpan code;

  if (linkage.size == 0 || brv_span_find (linkage, '/') == linkage.size)
    return;
  tail = brv_span_from (linkage, brv_span_find (linkage, '/'));
  code = brv_span_from (tail, 1);
  code.size = brv_span_find (code, '/');
  if (find_designation (code).size > 0)
    brv_record_replace_part (record, index, code.size + 1 < tail.size ? code : tail,
                             brv_span_of_text (""));
}

/* Takes out each 066, and passes each 880 to @mend. The record is built afresh, since changing a
 * field in its middle moves all that follows. */
static void
rebuild (BrvRecord *record, void (*mend) (BrvRecord *record, guint index))
{
  g_autoptr (BrvRecord) before = NULL;

  if (brv_record_find (record, "066") < 0 && brv_record_find (record, "880") < 0)
    return;
  before = brv_record_copy (record);
  brv_record_reset (record, before);
  for (guint i = 0; i < before->n_fields; i++)
    {
      BrvField field = brv_record_get_field (before, i);

      if (!g_str_equal (field.tag, "066"))
        brv_record_add_field (record, field.tag, field.contents);
      if (g_str_equal (field.tag, "880"))
        mend (record, record->n_fields - 1);
    }
}

void
brv_marc8_sets_declare (BrvRecord *record)
{
  g_autoptr (GString) contents = NULL;
  int index;

  if (record->flavour->declaration_site != BRV_DECLARED_IN_LEADER)
    return;
  contents = make_066 (record);
  index = brv_record_find (record, "066");
  rebuild (record, declare_script);

  if (contents != NULL && index >= 0)
    brv_record_splice (record, index, 0, "066", brv_span_of_string (contents));
  else if (contents != NULL)
    brv_record_insert_in_order (record, "066", brv_span_of_string (contents));
}

void
brv_marc8_sets_drop (BrvRecord *record)
{
  if (record->flavour->declaration_site == BRV_DECLARED_IN_LEADER)
    rebuild (record, drop_script);
}
