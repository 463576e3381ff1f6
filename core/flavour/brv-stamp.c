#include "flavour/brv-stamp.h"

#include "record/brv-locator.h"

#define YEAR_SIZE 4

/* The bytes that a locator names in a field. Their data is NULL unless they are all there. */
static BrvSpan
locate (const BrvRecord *record, guint index, const BrvLocator *locator)
{
  BrvField field = brv_record_get_field (record, index);
  BrvSpan value =
      locator->codes[0] != 0 ? brv_field_find_value (field, locator->codes[0]) : field.head;

  if (!g_str_equal (field.tag, locator->tag) || value.data == NULL)
    return brv_span (NULL, 0);
  if (locator->length == G_MAXSIZE)
    return value;
  if (brv_span_count_plain (value) < locator->start + locator->length)
    return brv_span (NULL, 0);
  return brv_span_slice (value, locator->start, locator->length);
}

/* Writes @text, or as much of its end as fits, wherever the locators find a blank. */
static void
fill_blanks (BrvRecord *record, const char *locators, const char *text)
{
  BrvLocator locator;

  while (brv_locator_take (&locators, &locator))
    for (guint i = 0; i < record->n_fields; i++)
      {
        BrvSpan part = locate (record, i, &locator);
        gsize size = MIN (strlen (text), locator.length);

        if (part.data != NULL && brv_span_trim (part).size == 0)
          brv_record_replace_part (record, i, part, brv_span (text + strlen (text) - size, size));
      }
}

/* Adds a control field, or fills one that is there but empty. */
static void
supply_field (BrvRecord *record, const char *tag, const char *mab2_indicator, const char *text)
{
  g_autofree char *contents =
      g_strconcat (record->flavour->is_mab2 ? mab2_indicator : "", text, NULL);
  int index = brv_record_find (record, tag);

  if (index < 0)
    brv_record_insert_in_order (record, tag, brv_span_of_text (contents));
  else if (brv_field_is_empty (brv_record_get_field (record, index)))
    brv_record_splice (record, index, 1, tag, brv_span_of_text (contents));
}

static gboolean
find_year (BrvSpan text, char *out_year)
{
  for (gsize i = 0; i + YEAR_SIZE <= text.size; i++)
    if (brv_span_parse_number (brv_span_slice (text, i, YEAR_SIZE)) > 0)
      {
        memcpy (out_year, text.data + i, YEAR_SIZE);
        return TRUE;
      }
  return FALSE;
}

static void
code_year (BrvRecord *record)
{
  const char *locators = record->flavour->dates.transcribed_year;
  char year[YEAR_SIZE + 1] = "";
  BrvLocator locator;

  while (year[0] == 0 && brv_locator_take (&locators, &locator))
    for (guint i = 0; i < record->n_fields && year[0] == 0; i++)
      if (find_year (locate (record, i, &locator), year))
        fill_blanks (record, record->flavour->dates.coded_year, year);
}

void
brv_record_stamp_new (BrvRecord *self, const char *identifier, GDateTime *now)
{
  const BrvDateSites *site = &self->flavour->dates;
  g_autofree char *today = g_date_time_format (now, "%Y%m%d");

  if (identifier != NULL)
    supply_field (self, BRV_IDENTIFIER_TAG, " ", identifier);
  if (site->created_tag != NULL)
    supply_field (self, site->created_tag, site->created_indicator, today);
  fill_blanks (self, site->entered, today);
  if (brv_record_get_kind (self) == BRV_KIND_BIBLIOGRAPHIC)
    code_year (self);
  if (site->changed_tag != NULL)
    supply_field (self, site->changed_tag, " ", today);
  brv_record_stamp_changed (self, now);
}

void
brv_record_stamp_changed (BrvRecord *self, GDateTime *now)
{
  const BrvDateSites *site = &self->flavour->dates;
  int index = site->changed_tag != NULL ? brv_record_find (self, site->changed_tag) : -1;
  g_autofree char *moment = NULL;
  BrvField field;

  if (index < 0)
    return;
  /* In danMARC and its like, that tag is another field altogether, with subfields. */
  field = brv_record_get_field (self, index);
  if (field.subfields.size > 0)
    return;
  moment = g_date_time_format (now, site->changed_format);
  brv_record_replace_part (self, index, field.head, brv_span_of_text (moment));
}

gboolean
brv_record_has_number (const BrvRecord *self, gint64 number)
{
  g_autofree char *digits = g_strdup_printf (BRV_NUMBER_FORMAT, number);

  return number != 0
         && brv_span_equal (brv_record_get_identifier (self), brv_span_of_text (digits));
}

void
brv_record_renumber (BrvRecord *self, gint64 from, gint64 to)
{
  g_autofree char *digits = g_strdup_printf (BRV_NUMBER_FORMAT, to);

  if (brv_record_has_number (self, from))
    brv_record_replace_part (self, brv_record_find (self, BRV_IDENTIFIER_TAG),
                             brv_record_get_identifier (self), brv_span_of_text (digits));
}

void
brv_record_unstamp (BrvRecord *self)
{
  const char *locators = self->flavour->dates.entered;
  BrvLocator locator;

  while (brv_locator_take (&locators, &locator))
    for (guint i = 0; i < self->n_fields; i++)
      {
        BrvSpan part = locate (self, i, &locator);
        g_autofree char *blanks = g_strnfill (locator.length != G_MAXSIZE ? part.size : 0, ' ');

        if (part.data != NULL)
          brv_record_replace_part (self, i, part, brv_span_of_text (blanks));
      }
}
