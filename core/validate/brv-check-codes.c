#include "validate/brv-check-codes.h"

#include <glib/gi18n.h>

#define LANGUAGE_SIZE 3

/* Besides digits, the formats and their libraries mark what is unknown of a year in these ways. */
#define YEAR_CHARACTERS "0123456789 u?.X"

static gboolean
consists_of (BrvSpan text, const char *characters)
{
  for (gsize i = 0; i < text.size; i++)
    if (strchr (characters, text.data[i]) == NULL)
      return FALSE;
  return TRUE;
}

/* YYYYMMDD or YYMMDD. */
static gboolean
is_date (BrvSpan text)
{
  int number = brv_span_parse_number (text);
  int day = number % 100;
  int month = number / 100 % 100;
  int year = number / 10000;

  /* Any century will do whose first year is a leap year. */
  if (text.size < strlen ("YYYYMMDD"))
    year += 2000;
  return number >= 0 && g_date_valid_dmy (day, month, year);
}

/* ISO 639-2 leaves qaa to qtz to local use. */
static gboolean
is_local_language (BrvSpan code)
{
  return code.size == LANGUAGE_SIZE && code.data[0] == 'q' && code.data[1] >= 'a'
         && code.data[1] <= 't' && g_ascii_islower (code.data[2]);
}

static gboolean
is_listed (const BrvValues *values, BrvSpan code)
{
  const GArray *choices = brv_values_get_choices (values);

  return choices == NULL || choices->len == 0 || brv_values_find (values, code) != NULL
         || (values->content == BRV_CONTENT_LANGUAGE && is_local_language (code));
}

static BrvFinding *
report_unknown_code (BrvChecker *checker, const BrvValues *values, BrvSpan part)
{
  return brv_checker_add (checker, BRV_RULE_UNKNOWN_CODE, part,
                          values->content == BRV_CONTENT_LANGUAGE
                              ? _ ("“%s” is not the code of a language")
                              : _ ("“%s” is not the code of a country"),
                          brv_checker_show_code (checker, part));
}

static gboolean
is_sound (const BrvElementDef *element, BrvSpan slot)
{
  if (element->values.content == BRV_CONTENT_DATE)
    return is_date (slot);
  if (element->values.content == BRV_CONTENT_YEAR)
    return consists_of (slot, YEAR_CHARACTERS);
  return is_listed (&element->values, slot);
}

/* Libraries leave blank what they do not code, as often as they fill it. */
static gboolean
is_acceptable (const BrvChecker *checker, const BrvElementDef *element, BrvSpan slot)
{
  return is_sound (element, slot)
         || (checker->index != BRV_FINDING_IN_LEADER && consists_of (slot, " |"));
}

static gboolean
check_blank_signs (BrvChecker *checker, const BrvElementDef *element, BrvSpan slot)
{
  g_autofree char *blanked = g_strndup ((const char *) slot.data, slot.size);
  const char *found = strpbrk (blanked, BRV_BLANK_SIGNS);
  char sign = found != NULL ? *found : 0;

  g_strdelimit (blanked, BRV_BLANK_SIGNS, ' ');
  if (!is_acceptable (checker, element, brv_span_of_text (blanked)))
    return FALSE;
  brv_finding_offer_repair (brv_checker_add (checker, BRV_RULE_CODED_VALUE, slot,
                                             _ ("“%c” stands in place of a blank"), sign),
                            brv_span_of_text (blanked));
  return TRUE;
}

static void
check_slot (BrvChecker *checker, const BrvElementDef *element, BrvSpan slot, guint position)
{
  const BrvChoice *meant;
  BrvFinding *finding;

  if (is_acceptable (checker, element, slot) || check_blank_signs (checker, element, slot))
    return;
  if (element->values.content == BRV_CONTENT_CHOICE
      || brv_values_get_choices (&element->values) == NULL)
    /* Translators: as in Position 8 (Type of date) cannot be “x”. */
    finding =
        brv_checker_add (checker, BRV_RULE_CODED_VALUE, slot, _ ("Position %u (%s) cannot be “%s”"),
                         position, element->name, brv_checker_show_code (checker, slot));
  else
    finding = report_unknown_code (checker, &element->values, slot);
  meant = brv_values_find_meant (&element->values, slot);
  if (meant != NULL)
    brv_finding_offer_repair (finding, brv_span_of_text (meant->code));
}

static gboolean
check_length (BrvChecker *checker, const BrvLayout *layout, BrvSpan value)
{
  BrvFinding *finding;

  brv_letter_index_read (checker->letters, value);
  if (checker->letters->length == layout->length)
    return TRUE;
  finding = brv_checker_add (checker, BRV_RULE_CODED_LENGTH, value,
                             _ ("The length of the coded data is %u; it should be %u"),
                             checker->letters->length, layout->length);
  if (checker->letters->length > layout->length && brv_span_is_plain (value)
      && consists_of (brv_span_from (value, layout->length), " "))
    brv_finding_offer_repair (finding, brv_span_slice (value, 0, layout->length));
  return FALSE;
}

void
brv_check_coded_data (BrvChecker *checker, const BrvLayout *layout, BrvSpan value)
{
  /* With one position too many or too few, all that follow would seem wrong. */
  if (!check_length (checker, layout, value))
    return;
  for (guint i = 0; i < layout->elements->len; i++)
    {
      const BrvElementDef *element = &g_array_index (layout->elements, BrvElementDef, i);

      for (guint at = element->start; at < element->start + element->length;
           at += element->slot_length)
        check_slot (checker, element,
                    brv_checker_get_letters (checker, value, at, at + element->slot_length), at);
    }
}

/* MARC 21 used to run several languages together in one subfield. */
static gboolean
is_run_of_languages (const BrvChecker *checker, const BrvValues *values, BrvSpan value)
{
  if (!checker->record->flavour->allows_run_of_languages || values->content != BRV_CONTENT_LANGUAGE)
    return FALSE;
  while (value.size > 0 && is_listed (values, brv_span_slice (value, 0, LANGUAGE_SIZE)))
    value = brv_span_from (value, LANGUAGE_SIZE);
  return value.size == 0;
}

void
brv_check_code (BrvChecker *checker, const BrvValues *values, BrvSpan value)
{
  char padded[] = "   ";
  BrvSpan code = value;
  BrvFinding *finding;
  const BrvChoice *meant;

  if (values->content == BRV_CONTENT_MARC_COUNTRY && value.size < strlen (padded))
    {
      memcpy (padded, value.data, value.size);
      code = brv_span (padded, sizeof padded - 1);
    }
  if (is_listed (values, code) || consists_of (value, "|")
      || is_run_of_languages (checker, values, value))
    return;
  meant = brv_values_find_meant (values, code);
  finding = report_unknown_code (checker, values, value);
  if (meant != NULL)
    brv_finding_offer_repair (finding, brv_span_trim (brv_span_of_text (meant->code)));
}
