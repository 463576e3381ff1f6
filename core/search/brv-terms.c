#include "search/brv-terms.h"

#include "charset/brv-iso2022-reader.h"
#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"
#include "search/brv-excerpt.h"
#include "search/brv-fold.h"
#include "search/brv-standard-number.h"

#define MAX_KEY_SIZE 80
#define LANGUAGE_SIZE 3
#define CENTURY_SIZE 2
#define YEAR_SIZE 4

/* A prime, so that the letters of one script spread over the slots. */
#define N_RECENT_CHARACTERS 251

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
  gsize length = terms->str[terms->len - 1] == ' ' ? terms->len - 1 : terms->len;
  gsize end = MIN (length, start + MAX_KEY_SIZE);

  /* The cut must not fall within a character. */
  while ((terms->str[end] & 0xC0) == 0x80)
    end--;
  for (gsize i = start; i < end; i++)
    if (terms->str[i] == ' ')
      terms->str[i] = '_';
  g_string_truncate (terms, end);
  g_string_append_c (terms, ' ');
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
  BrvSubfield subfield = { .value = field.head };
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

      while (size < MIN (value.size, LANGUAGE_SIZE) && g_ascii_isalpha (value.data[size]))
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
    if (serves (access, i, subfield))
      columns |= 1 << i;
  return columns != 0 ? columns : 1 << BRV_COLUMN_OTHER;
}

/* Returns whether the other fold may give other words. */
static gboolean
add_words (BrvTerms *self, const BrvFieldAccess *access, BrvField field, BrvFold fold)
{
  BrvSubfield subfield = { .value = field.head };
  gboolean has_variant = FALSE;
  guint begun = 0;

  do
    {
      guint columns =
          subfield.value.size > 0 && !access->is_coded ? choose_columns (access, subfield) : 0;

      for (guint i = 0; columns >> i != 0; i++)
        {
          guint column = 1 << i;

          if (!(columns & column))
            continue;
          if (!(begun & column))
            brv_terms_add_key (self->columns[i], BRV_KEY_TAG, brv_span (field.tag, 3));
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
  BrvSubfield subfield = { .value = field.head };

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

/* The characters that a record has been seen to use. One that is forgotten is merely repeated. */
typedef struct
{
  GString *terms;
  BrvChar recent[N_RECENT_CHARACTERS];
} Repertoire;

static void
add_character (Repertoire *self, BrvChar character)
{
  BrvChar *slot = &self->recent[character % G_N_ELEMENTS (self->recent)];

  if (character < 0x80 || *slot == character)
    return;
  *slot = character;
  brv_terms_add_number (self->terms,
                        brv_char_get_set (character) != BRV_SET_NONE ? BRV_KEY_CELL : BRV_KEY_POINT,
                        character);
}

static void
add_letters (Repertoire *self, const GArray *letters, GString *text)
{
  for (guint i = 0; i < letters->len; i++)
    for (guint j = 0; j < brv_letters_at (letters, i)->length; j++)
      add_character (self, brv_letters_at (letters, i)->chars[j]);
  brv_letters_read (brv_letters_at (letters, 0), letters->len, BRV_READ_DEFAULT,
                    g_string_truncate (text, 0));
  for (BrvSpan rest = brv_span_of_string (text); rest.size > 0;)
    add_character (self, brv_unicode_take (&rest));
}

/* @letters and @text are working space. */
static void
add_value (Repertoire *self, BrvSpan value, GArray *letters, GString *text)
{
  BrvIso2022Reader reader;

  brv_stored_reader_init (&reader, value);
  while (reader.rest.size > 0)
    {
      brv_iso2022_reader_take_ascii (&reader);
      brv_iso2022_reader_take_stretch (&reader, letters);
      add_letters (self, letters, text);
    }
}

/* Appends a key for each cell, and each character beyond ASCII, that a record uses. */
static void
add_characters (GString *terms, const BrvRecord *record)
{
  g_autoptr (GString) scratch = g_string_new (NULL);
  g_autoptr (GArray) letters = brv_letters_new ();
  Repertoire self = { .terms = terms };

  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvSpan rest = brv_record_get_contents (record, i);

      while (!brv_span_is_plain (rest))
        add_value (&self, brv_span_cut (&rest, BRV_DELIMITER), letters, scratch);
    }
}

void
brv_terms_read (BrvTerms *self, const BrvRecord *whole)
{
  g_autoptr (BrvRecord) excerpt = brv_excerpt_new (whole);
  const BrvRecord *record = excerpt != NULL ? excerpt : whole;
  g_autoptr (GString) scratch = g_string_new (NULL);
  GString *keys = self->columns[BRV_COLUMN_OTHER];

  for (gsize i = 0; i < BRV_N_COLUMNS; i++)
    g_string_assign (self->columns[i], " ");
  g_string_append (keys, BRV_KEY_RECORD " ");
  brv_terms_add_key (keys, BRV_KEY_FLAVOUR, brv_span_of_text (record->flavour->folder));
  add_identifier (keys, record);

  brv_record_append_part (record, BRV_PART_YEAR, scratch);
  self->year = scratch->len == YEAR_SIZE ? brv_span_parse_number (brv_span_of_string (scratch)) : 0;
  for (gsize size = CENTURY_SIZE; size <= YEAR_SIZE && self->year > 0; size++)
    brv_terms_add_key (keys, BRV_KEY_YEAR, brv_span (scratch->str, size));

  add_fields (self, record);
  add_characters (keys, record);
}
