#include "flavour/brv-isbd.h"

#include "charset/brv-stored.h"
#include "record/brv-locator.h"

#define AREA_SIGN ". — "

/* Text that ends in one of these has brought its own punctuation. */
#define LEADING_SIGNS ":;/=,+"

typedef struct
{
  GArray *paragraphs;
  BrvIsbdPart part; /* Of the paragraph being written. */
  GString *text;
  gboolean starts_area;
} Card;

static gboolean
ends_with_one_of (const GString *text, const char *characters)
{
  return text->len > 0 && strchr (characters, text->str[text->len - 1]) != NULL;
}

static void
trim_end (GString *text, const char *characters)
{
  while (ends_with_one_of (text, characters))
    g_string_truncate (text, text->len - 1);
}

static void
append_sign (GString *text, const char *sign, const char *next)
{
  if (text->len == 0)
    return;
  if (ends_with_one_of (text, LEADING_SIGNS) || next[0] == '=')
    sign = " ";
  else if (sign[0] == '.' && ends_with_one_of (text, "."))
    sign++;
  g_string_append (text, sign);
}

static const BrvIsbdElement *
find_element (const BrvIsbdElement *element, char code, char previous)
{
  for (; element->codes != NULL && code != 0; element++)
    if (strchr (element->codes, code) != NULL
        && (element->after == 0 || element->after == previous))
      return element->sign != NULL ? element : NULL;
  return NULL;
}

static void
close_brackets (GString *text, const char *brackets)
{
  if (brackets != NULL)
    g_string_append_c (text, brackets[1]);
}

/* Brackets in the data may span subfields. */
static gboolean
has_own_brackets (const char *value, const char *brackets)
{
  gboolean only_closes = strchr (value, brackets[1]) != NULL && strchr (value, brackets[0]) == NULL;

  return value[0] == brackets[0] || only_closes;
}

/* Takes the brackets that are open, and returns those that it leaves open. */
static const char *
append_element (GString *text, const BrvIsbdElement *element, const char *value, const char *open)
{
  const char *brackets = element->brackets;
  gboolean has_own = brackets != NULL && has_own_brackets (value, brackets);

  if (has_own || g_strcmp0 (open, brackets) != 0)
    {
      close_brackets (text, open);
      append_sign (text, brackets != NULL ? " " : element->sign, value);
      if (brackets != NULL && !has_own)
        g_string_append_c (text, brackets[0]);
    }
  else
    append_sign (text, element->sign, value);
  if (element->label != NULL && !g_str_has_prefix (value, element->label))
    g_string_append (text, element->label);
  g_string_append (text, value);
  return has_own ? NULL : brackets;
}

static char *
describe_field (const BrvIsbdRow *row, BrvField field)
{
  BrvSubfield subfield = { .code = BRV_ISBD_UNCODED, .value = field.head };
  GString *text = g_string_new (NULL);
  const char *open = NULL;
  char previous = 0;

  do
    {
      const BrvIsbdElement *element = find_element (row->elements, subfield.code, previous);
      g_autofree char *value = element != NULL ? brv_stored_dup_plain_text (subfield.value) : NULL;

      if (value == NULL || g_strstrip (value)[0] == 0)
        continue;
      open = append_element (text, element, value, open);
      previous = subfield.code;
    }
  while (brv_field_take_subfield (&field, &subfield));
  trim_end (text, " " LEADING_SIGNS);
  close_brackets (text, open);
  return g_string_free (text, FALSE);
}

static void
end_paragraph (Card *self)
{
  BrvIsbdParagraph paragraph = { .part = self->part };

  if (self->text->len == 0)
    return;
  paragraph.text = g_strdup (self->text->str);
  g_array_append_val (self->paragraphs, paragraph);
  g_string_truncate (self->text, 0);
}

static void
add_description (Card *self, const BrvIsbdRow *row, const char *description)
{
  gboolean needs_brackets = row->is_bracketed && description[0] != '(';

  if (row->part != self->part || row->starts == BRV_ISBD_STARTS_PARAGRAPH)
    end_paragraph (self);
  self->part = row->part;
  append_sign (self->text, self->starts_area || row->sign == NULL ? AREA_SIGN : row->sign, "");
  self->starts_area = FALSE;
  if (row->lead != NULL)
    g_string_append (self->text, row->lead);
  g_string_append_printf (self->text, needs_brackets ? "(%s)" : "%s", description);
}

static gboolean
has_wanted_indicator (const BrvIsbdRow *row, BrvSpan indicators)
{
  return row->indicators == NULL
         || (indicators.size > 0
             && strchr (row->indicators, indicators.data[indicators.size - 1]) != NULL);
}

static void
add_row (Card *self, const BrvIsbdRow *row, const BrvRecord *record)
{
  if (row->starts == BRV_ISBD_STARTS_AREA)
    self->starts_area = TRUE;
  for (guint i = 0; i < record->n_fields; i++)
    {
      g_autofree char *description = NULL;
      BrvField field;

      if (!brv_tag_matches (brv_record_get_tag (record, i), row->tags))
        continue;
      field = brv_record_get_field (record, i);
      description = describe_field (row, field);
      if (description[0] == 0 || !has_wanted_indicator (row, field.indicators))
        continue;
      add_description (self, row, description);
      if (row->is_first_only)
        return;
    }
}

static void
clear_paragraph (gpointer data)
{
  g_free (((BrvIsbdParagraph *) data)->text);
}

GArray *
brv_isbd_make_card (const BrvRecord *record)
{
  g_autoptr (GString) text = g_string_new (NULL);
  BrvKind kind = brv_record_get_kind (record);
  Card card = { .paragraphs = g_array_new (FALSE, FALSE, sizeof (BrvIsbdParagraph)), .text = text };

  g_array_set_clear_func (card.paragraphs, clear_paragraph);
  for (const BrvIsbdRow *row = brv_isbd_get_rows (record->flavour); row->tags != NULL; row++)
    if (row->kind == kind)
      add_row (&card, row, record);
  end_paragraph (&card);
  return card.paragraphs;
}
