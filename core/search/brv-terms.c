#include "search/brv-terms.h"

#include "search/brv-excerpt.h"
#include "search/brv-fold.h"
#include "search/brv-standard-number.h"

#define MAX_KEY_SIZE 80

const char *const brv_column_names[BRV_N_COLUMNS] = { "title", "author", "subject", "other" };

BrvTerms *
brv_terms_new (void)
{
  BrvTerms *self = g_new0 (BrvTerms, 1);

  for (gsize i = 0; i < BRV_N_COLUMNS; i++)
    self->columns[i] = g_string_new (NULL);
  return self;
}

void
brv_terms_free (BrvTerms *self)
{
  for (gsize i = 0; i < BRV_N_COLUMNS; i++)
    g_string_free (self->columns[i], TRUE);
  g_free (self);
}

void
brv_terms_add_key (GString *terms, const char *key, BrvSpan value)
{
  brv_append (terms, brv_span_of_text (key));
  for (gsize i = 0; i < value.size; i++)
    g_string_append_c (terms, g_ascii_isalnum (value.data[i]) ? value.data[i] | 0x20 : '_');
  g_string_append_c (terms, ' ');
}

void
brv_terms_add_number (GString *terms, const char *key, guint32 number)
{
  char digits[10];
  guint width = 1;

  for (guint32 rest = number; rest >= 10; rest /= 10)
    width++;
  brv_put_digits (digits, width, number);
  brv_terms_add_key (terms, key, brv_span (digits, width));
}

void
brv_terms_join (GString *terms, gsize start)
{
  gsize end = MIN (terms->len - (terms->str[terms->len - 1] == ' '), start + MAX_KEY_SIZE);

  while ((terms->str[end] & 0xC0) == 0x80)
    end--;
  for (gsize i = start; i < end; i++)
    if (terms->str[i] == ' ')
      terms->str[i] = '_';
  g_string_append_c (g_string_truncate (terms, end), ' ');
}

void
brv_terms_begin_heading (GString *terms, const BrvFlavour *flavour, const BrvFieldAccess *access)
{
  static const char number_signs[BRV_MAX_FLAVOURS + 1] = "0123456789abcdefghijklmnopqrstuvwxyz";

  g_string_append (terms, BRV_KEY_HEADING);
  g_string_append_c (terms, number_signs[flavour->number]);
  brv_terms_add_key (terms, access->heading_group, brv_span (NULL, 0));
}

/* Subfields with a digit hold links and codes. */
static gboolean
holds_text (BrvSubfield subfield)
{
  return !g_ascii_isdigit (subfield.code);
}

void
brv_terms_add_heading (GString *terms, const BrvFlavour *flavour, const BrvFieldAccess *access,
                       BrvField field)
{
  BrvSubfield subfield = { 0, field.head };
  gsize start = terms->len;

  brv_terms_begin_heading (terms, flavour, access);
  do
    if (holds_text (subfield) && subfield.value.size > 0)
      brv_fold_stored (subfield.value, BRV_FOLD_PLAIN, terms);
  while (brv_field_take_subfield (&field, &subfield));
  brv_terms_join (terms, start);
}

static void
add_standard_number (GString *terms, const char *key, BrvSpan value)
{
  char digits[BRV_STANDARD_NUMBER_SIZE];

  if (brv_standard_number_read (value, digits) > 0)
    brv_terms_add_key (terms, key, brv_span_of_text (digits));
}

/* Old records run their codes together: "engfre". */
static void
add_languages (GString *terms, BrvSpan value)
{
  while (value.size > 0)
    {
      gsize size = 0;

      while (size < MIN (value.size, 3) && g_ascii_isalpha (value.data[size]))
        size++;
      if (size > 1)
        brv_terms_add_key (terms, BRV_KEY_LANGUAGE, brv_span_slice (value, 0, size));
      value = brv_span_from (value, MAX (size, 1));
    }
}

static gboolean
serves (const BrvFieldAccess *access, BrvAccessPoint point, BrvSubfield subfield)
{
  return access->parts[point] != NULL && holds_text (subfield)
         && brv_locator_has_code (access->parts[point], subfield.code);
}

static void
add_codes (GString *terms, const BrvFieldAccess *access, BrvSubfield subfield)
{
  const BrvLocator *language = access->parts[BRV_ACCESS_LANGUAGE];

  if (serves (access, BRV_ACCESS_ISBN, subfield))
    add_standard_number (terms, BRV_KEY_ISBN, subfield.value);
  if (serves (access, BRV_ACCESS_ISSN, subfield))
    add_standard_number (terms, BRV_KEY_ISSN, subfield.value);
  if (serves (access, BRV_ACCESS_LANGUAGE, subfield))
    add_languages (terms, brv_span_slice (subfield.value, language->start, language->length));
}

/* The columns that a subfield's words go to, a bit for each. */
static guint
choose_columns (const BrvFieldAccess *access, BrvSubfield subfield)
{
  guint columns = 0;

  for (guint i = 0; i < BRV_COLUMN_OTHER; i++)
    columns |= serves (access, i, subfield) << i;
  return columns != 0 ? columns : 1 << BRV_COLUMN_OTHER;
}

/* Returns whether the other fold may give other words. */
static gboolean
add_words (BrvTerms *self, const BrvFieldAccess *access, BrvField field, BrvFold fold)
{
  BrvSubfield subfield = { 0, field.head };
  gboolean has_variant = FALSE;
  guint begun = 0;

  do
    {
      guint columns =
          subfield.value.size > 0 && !access->is_coded ? choose_columns (access, subfield) : 0;

      for (guint i = 0; columns >> i != 0; i++)
        {
          if (columns & ~begun & 1 << i)
            brv_terms_add_key (self->columns[i], BRV_KEY_TAG, brv_span (field.tag, 3));
          if (columns & 1 << i)
            has_variant |= brv_fold_stored (subfield.value, fold, self->columns[i]);
        }
      begun |= columns;
    }
  while (brv_field_take_subfield (&field, &subfield));
  if (begun == 0)
    brv_terms_add_key (self->columns[BRV_COLUMN_OTHER], BRV_KEY_TAG, brv_span (field.tag, 3));
  return has_variant;
}

static void
add_keys (GString *terms, const BrvFlavour *flavour, const BrvFieldAccess *access, BrvField field)
{
  BrvSubfield subfield = { 0, field.head };

  if (access->heading_group[0] != 0)
    brv_terms_add_heading (terms, flavour, access, field);
  if (access->parts[BRV_ACCESS_ISBN] == NULL && access->parts[BRV_ACCESS_ISSN] == NULL
      && access->parts[BRV_ACCESS_LANGUAGE] == NULL)
    return;
  do
    add_codes (terms, access, subfield);
  while (brv_field_take_subfield (&field, &subfield));
}

/* A field in another script is indexed as the one that it links to. */
static const char *
get_acting_tag (const BrvRecord *record, const BrvField *field)
{
  const BrvFlavour *flavour = record->flavour;
  BrvSpan link;

  if (flavour->other_script_tag == NULL || memcmp (field->tag, flavour->other_script_tag, 3) != 0)
    return field->tag;
  link = brv_field_find_value (*field, flavour->other_script_link_code);
  return link.size >= 3 ? (const char *) link.data : field->tag;
}

static void
add_fields (BrvTerms *self, const BrvRecord *record)
{
  BrvKind kind = brv_record_get_kind (record);

  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);
      const BrvFieldAccess *access =
          brv_field_access_get (record->flavour, kind, get_acting_tag (record, &field));

      if (add_words (self, access, field, BRV_FOLD_PLAIN))
        add_words (self, access, field, BRV_FOLD_VARIANT);
      add_keys (self->columns[BRV_COLUMN_OTHER], record->flavour, access, field);
    }
}

static void
add_identifier (GString *terms, const BrvRecord *record)
{
  gsize start = terms->len;

  g_string_append (terms, BRV_KEY_IDENTIFIER " ");
  brv_fold_stored (brv_record_get_identifier (record), BRV_FOLD_PLAIN, terms);
  brv_terms_join (terms, start);
}

void
brv_terms_read (BrvTerms *self, const BrvRecord *whole)
{
  g_autoptr (BrvRecord) excerpt = brv_excerpt_new (whole);
  const BrvRecord *record = excerpt != NULL ? excerpt : whole;
  g_autoptr (GString) scratch = g_string_new (NULL);
  GString *keys = self->columns[BRV_COLUMN_OTHER];

  for (gsize i = 0; i < BRV_N_COLUMNS; i++)
    g_string_append_c (g_string_truncate (self->columns[i], 0), ' ');
  g_string_append (keys, BRV_KEY_RECORD " ");
  brv_terms_add_key (keys, BRV_KEY_FLAVOUR, brv_span_of_text (record->flavour->folder));
  add_identifier (keys, record);

  brv_record_append_part (record, BRV_PART_YEAR, scratch);
  self->year = scratch->len == 4 ? brv_span_parse_number (brv_span_of_string (scratch)) : 0;
  for (gsize size = 2; size <= 4 && self->year > 0; size++)
    brv_terms_add_key (keys, BRV_KEY_YEAR, brv_span (scratch->str, size));

  add_fields (self, record);
  brv_terms_add_characters (keys, record);
}
