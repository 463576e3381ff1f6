#include "validate/brv-check-field.h"

#include <glib/gi18n.h>

#include "flavour/brv-tidy.h"
#include "record/brv-locator.h"
#include "validate/brv-check-codes.h"
#include "validate/brv-check-letters.h"
#include "validate/brv-check-numbers.h"

#define LOCAL_CODE '9'

gboolean
brv_tag_is_local (const char *tag)
{
  return strchr (tag, LOCAL_CODE) != NULL || g_ascii_isalpha (tag[0]);
}

static gboolean
has_subfield (const BrvChecker *checker, char code)
{
  return brv_field_find_value (checker->field, code).data != NULL;
}

static gboolean
is_indicator_allowed (const BrvChecker *checker, const BrvIndicatorDef *indicator, BrvSpan value)
{
  return value.data[0] == LOCAL_CODE
         || (value.data[0] == BRV_FILL_CHARACTER
             && checker->record->flavour->allows_fill_in_indicators)
         || (indicator->name != NULL ? brv_values_find (&indicator->values, value) != NULL
                                     : value.data[0] == ' ');
}

static void
check_indicator (BrvChecker *checker, const BrvIndicatorDef *indicator, guint index)
{
  BrvSpan value = brv_span_slice (checker->field.indicators, index, 1);
  const GArray *choices = brv_values_get_choices (&indicator->values);
  g_autoptr (GString) allowed = NULL;
  BrvFinding *finding;

  if (is_indicator_allowed (checker, indicator, value))
    return;
  allowed = g_string_new (choices == NULL ? "#" : "");
  for (guint i = 0; choices != NULL && i < choices->len; i++)
    {
      const BrvChoice *choice = &g_array_index (choices, BrvChoice, i);

      if (i > 0)
        g_string_append (allowed, ", ");
      g_string_append (allowed, brv_checker_show_code (checker, brv_span_of_text (choice->code)));
    }
  if (strchr (BRV_BLANK_SIGNS, value.data[0]) != NULL
      && is_indicator_allowed (checker, indicator, brv_span_of_text (" ")))
    {
      finding = brv_checker_add (checker, BRV_RULE_INDICATOR, value,
                                 _ ("“%c” stands in place of a blank"), value.data[0]);
      brv_finding_offer_repair (finding, brv_span_of_text (" "));
    }
  else
    brv_checker_add (checker, BRV_RULE_INDICATOR, value,
                     _ ("Indicator %u cannot be “%s”; it takes %s"), index + 1,
                     brv_checker_show_code (checker, value), allowed->str);
}

/* Whether it has the shape of a field with indicators and subfields. */
static gboolean
check_shape (BrvChecker *checker, guint n_indicators)
{
  const BrvField *field = &checker->field;

  if (field->indicators.size < n_indicators)
    brv_checker_add (checker, BRV_RULE_MALFORMED_FIELD, BRV_NOWHERE, _ ("An indicator is missing"));
  else if (field->head.size > 0)
    brv_checker_add (checker, BRV_RULE_MALFORMED_FIELD, field->head,
                     _ ("This text is in no subfield"));
  else
    return TRUE;
  return FALSE;
}

static void
check_content (BrvChecker *checker, const BrvValues *values, BrvSpan value,
               gboolean has_other_source)
{
  if (values->content == BRV_CONTENT_ISBN)
    brv_check_isbn (checker, value);
  else if (values->content == BRV_CONTENT_ISSN)
    brv_check_issn (checker, value);
  else if (values->content != BRV_CONTENT_CHOICE && !has_other_source
           && brv_values_get_choices (values) != NULL)
    brv_check_code (checker, values, value);
}

static void
check_required_subfields (BrvChecker *checker, const BrvFieldDef *definition,
                          const gboolean *is_filled)
{
  for (guint i = 0; i < definition->subfields->len; i++)
    {
      const BrvSubfieldDef *subfield = &g_array_index (definition->subfields, BrvSubfieldDef, i);

      checker->subfield = subfield->code;
      if (subfield->is_required && !is_filled[(guint8) subfield->code])
        brv_checker_add (checker, BRV_RULE_MISSING_SUBFIELD, BRV_NOWHERE, _ ("“%s” is required"),
                         subfield->name);
    }
}

static BrvSpan
get_label (BrvSubfield subfield)
{
  gsize size = subfield.code != 0 ? 2 : 1;

  return brv_span (subfield.value.data - size, size);
}

static void
check_defined_subfields (BrvChecker *checker, const BrvFieldDef *definition)
{
  gboolean has_other_source = has_subfield (checker, '2');
  gboolean is_filled[G_MAXUINT8 + 1] = { FALSE };
  BrvField rest = checker->field;
  BrvSubfield subfield;

  while (brv_field_take_subfield (&rest, &subfield))
    {
      const BrvSubfieldDef *known = brv_field_def_find_subfield (definition, subfield.code);

      checker->subfield = subfield.code;
      if (known != NULL && known->values.content == BRV_CONTENT_EMBEDDED)
        return;
      if (known == NULL && !definition->is_partial && subfield.code != LOCAL_CODE
          && subfield.code != 0)
        brv_checker_add (checker, BRV_RULE_UNKNOWN_SUBFIELD, get_label (subfield),
                         _ ("This field has no such subfield"));
      if (known == NULL || subfield.value.size == 0)
        continue;
      if (is_filled[(guint8) subfield.code] && !known->is_repeatable)
        brv_checker_add (checker, BRV_RULE_REPEATED_SUBFIELD, get_label (subfield),
                         _ ("“%s” may occur only once"), known->name);
      is_filled[(guint8) subfield.code] = TRUE;
      check_content (checker, &known->values, subfield.value, has_other_source);
    }
  check_required_subfields (checker, definition, is_filled);
}

/* MAB2 has no subfields for them, but labels them, and marks the sound ones with indicator a. */
static void
check_labelled_number (BrvChecker *checker)
{
  if (!brv_span_has_prefix (checker->field.indicators, "a"))
    return;
  if (brv_span_has_prefix (checker->field.head, "ISBN "))
    brv_check_isbn (checker, checker->field.head);
  else if (brv_span_has_prefix (checker->field.head, "ISSN "))
    brv_check_issn (checker, checker->field.head);
}

static void
check_against_definition (BrvChecker *checker, const BrvFieldDef *definition,
                          gboolean is_well_formed)
{
  const BrvLayout *layout = brv_field_def_get_layout (definition, checker->record);
  BrvSpan coded = layout != NULL ? brv_layout_find_value (layout, checker->field) : BRV_NOWHERE;

  if (checker->record->flavour->is_mab2 && (definition->roles & BRV_FIELD_IDENTIFIER))
    check_labelled_number (checker);
  if (is_well_formed && !definition->is_partial)
    for (guint i = 0;
         i < MIN (checker->field.indicators.size, G_N_ELEMENTS (definition->indicators)); i++)
      check_indicator (checker, &definition->indicators[i], i);
  if (is_well_formed)
    check_defined_subfields (checker, definition);
  if (coded.size > 0)
    {
      checker->subfield = layout->code;
      brv_check_coded_data (checker, layout, coded);
    }
}

static gboolean
is_prose (const BrvChecker *checker, const BrvFieldDef *definition)
{
  const BrvSubfieldDef *subfield = brv_field_def_find_subfield (definition, checker->subfield);

  if (definition == NULL || (definition->roles & BRV_FIELD_IDENTIFIER)
      || brv_tag_matches (checker->field.tag, checker->record->flavour->coded_tags))
    return FALSE;
  return checker->subfield == 0
         || (subfield != NULL && subfield->values.content == BRV_CONTENT_TEXT);
}

static gsize
check_text (BrvChecker *checker, const BrvFieldDef *definition, BrvSpan value)
{
  if (checker->record->flavour->customary_encoding == BRV_ENCODING (ISO5426)
      && is_prose (checker, definition))
    brv_check_excluded_characters (checker, value);
  return brv_check_letters (checker, value);
}

static gsize
check_subfield_text (BrvChecker *checker, const BrvFieldDef *definition, BrvSubfield subfield)
{
  BrvSpan label = get_label (subfield);

  checker->subfield = subfield.code;
  if (subfield.value.size == 0)
    brv_finding_offer_repair (
        brv_checker_add (checker, BRV_RULE_EMPTY, label, _ ("The subfield is empty")),
        brv_span_of_text (""));
  else if (subfield.code == 0)
    brv_checker_add (checker, BRV_RULE_MALFORMED_FIELD, label, _ ("The subfield has no code"));
  return label.size + check_text (checker, definition, subfield.value);
}

gsize
brv_check_field (BrvChecker *checker, const BrvFieldDef *definition)
{
  const BrvRecord *record = checker->record;
  guint n_indicators = brv_record_count_indicators (record, checker->field.tag);
  gboolean is_well_formed = TRUE;
  BrvField rest = checker->field;
  BrvSubfield subfield;
  gsize size;

  checker->subfield = 0;
  if (brv_field_is_empty (checker->field))
    {
      brv_finding_offer_repair (
          brv_checker_add (checker, BRV_RULE_EMPTY, rest.contents, _ ("The field is empty")),
          brv_span_of_text (""));
      return rest.contents.size;
    }
  size = rest.indicators.size + check_text (checker, definition, rest.head);
  if (n_indicators > 0 && !record->flavour->is_mab2
      && (definition != NULL || !brv_tag_is_local (rest.tag)))
    is_well_formed = check_shape (checker, n_indicators);
  if (definition != NULL)
    check_against_definition (checker, definition, is_well_formed);
  while (brv_field_take_subfield (&rest, &subfield))
    size += check_subfield_text (checker, definition, subfield);
  return size;
}
