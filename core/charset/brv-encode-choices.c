#include "charset/brv-encode-choices.h"

#include <glib/gi18n.h>

const BrvEncodeChoice brv_encode_choices[BRV_N_ENCODE_CHOICES] = {
  { .name = "unmappable",
    .title = N_ ("Characters that do not fit"),
    .variants = BRV_VARIANT_NONE,
    .values = { { "fail", N_ ("Stop"), BRV_UNMAPPABLE_FAIL },
                { "approximate", N_ ("Approximate"), BRV_UNMAPPABLE_APPROXIMATE },
                { "reference", N_ ("Write as &#xXXXX;"), BRV_UNMAPPABLE_REFERENCE } } },
  { .name = "spelling",
    .title = N_ ("Spelling of marks"),
    .variants = BRV_VARIANT_NONE,
    .values = { { "standard", N_ ("As the standard has it"), FALSE },
                { "compatible", N_ ("For YAZ and marc4j"), TRUE } } },
  { .name = "normalize",
    .title = N_ ("Normal form"),
    .variants = BRV_VARIANT_NFD | BRV_VARIANT_OTHERS_COMPOSED,
    .values = { { "nfc", N_ ("Composed (NFC)"), BRV_VARIANT_NONE },
                { "nfd", N_ ("Decomposed (NFD)"), BRV_VARIANT_NFD } } },
  { .name = "ties",
    .title = N_ ("Ties"),
    .variants = BRV_VARIANT_HALVES,
    .values = { { "single", N_ ("One character"), BRV_VARIANT_NONE },
                { "halves", N_ ("Two halves"), BRV_VARIANT_HALVES } } },
  { .name = "non-sort",
    .title = N_ ("Non-sort marks"),
    .variants = BRV_VARIANT_NON_SORT_88 | BRV_VARIANT_NON_SORT_DROP,
    .values = { { "98", N_ ("U+0098 and U+009C"), BRV_VARIANT_NONE },
                { "88", N_ ("U+0088 and U+0089"), BRV_VARIANT_NON_SORT_88 },
                { "drop", N_ ("Leave out"), BRV_VARIANT_NON_SORT_DROP } } },
  { .name = "trema",
    .title = N_ ("Trema"),
    .variants = BRV_VARIANT_TREMA_CGJ,
    .values = { { "plain", N_ ("Like the umlaut"), BRV_VARIANT_NONE },
                { "cgj", N_ ("Marked with U+034F"), BRV_VARIANT_TREMA_CGJ } } },
};

char *
brv_encode_choice_dup_values (const BrvEncodeChoice *self)
{
  GString *names = g_string_new (self->values[0].name);

  for (const BrvEncodeValue *value = self->values + 1; value->name != NULL; value++)
    g_string_append_printf (names, "|%s", value->name);
  return g_string_free (names, FALSE);
}

gboolean
brv_encode_options_choose (BrvEncodeOptions *self, const BrvEncodeChoice *choice,
                           const char *value_name, GError **error)
{
  const BrvEncodeValue *value = choice->values;

  while (value->name != NULL && g_ascii_strcasecmp (value->name, value_name) != 0)
    value++;
  if (value->name == NULL)
    {
      g_autofree char *names = brv_encode_choice_dup_values (choice);

      g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("--%s takes %s, not “%s”"), choice->name,
                   names, value_name);
      return FALSE;
    }

  if (choice == &brv_encode_choices[BRV_CHOICE_UNMAPPABLE])
    self->unmappable = value->value;
  else if (choice == &brv_encode_choices[BRV_CHOICE_SPELLING])
    self->is_compatible = (gboolean) value->value;
  else
    self->variants = (self->variants & ~choice->variants) | value->value;
  self->chosen_variants |= choice->variants;
  return TRUE;
}
