#include "flavour/brv-tidy.h"

#include "flavour/brv-stamp.h"
#include "record/brv-locator.h"

#define STATUS_POSITION 5

static void
add_filled_subfields (BrvRecord *self, BrvField field)
{
  BrvSubfield subfield;

  brv_record_begin_field (self, field.tag);
  brv_append (self->data, field.indicators);
  brv_append (self->data, field.head);
  while (brv_field_take_subfield (&field, &subfield))
    if (subfield.value.size > 0)
      {
        brv_append_delimiter (self->data, subfield.code);
        brv_append (self->data, subfield.value);
      }
  brv_record_end_field (self);
}

gboolean
brv_record_drop_empty (BrvRecord *self)
{
  g_autoptr (BrvRecord) old = brv_record_copy (self);

  brv_record_reset (self, old);
  for (guint i = 0; i < old->n_fields; i++)
    if (!brv_field_is_empty (brv_record_get_field (old, i)))
      add_filled_subfields (self, brv_record_get_field (old, i));
  return !brv_record_equal (self, old);
}

static int
compare_tags (gconstpointer a, gconstpointer b, gpointer record)
{
  return memcmp (brv_record_get_tag (record, *(const guint *) a),
                 brv_record_get_tag (record, *(const guint *) b), 3);
}

gboolean
brv_record_sort_fields (BrvRecord *self)
{
  g_autoptr (BrvRecord) old = brv_record_copy (self);
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < old->n_fields; i++)
    g_array_append_val (order, i);
  /* GLib's sort is stable. */
  g_array_sort_with_data (order, compare_tags, old);
  brv_record_reset (self, old);
  for (guint i = 0; i < order->len; i++)
    {
      guint index = g_array_index (order, guint, i);

      brv_record_add_field (self, brv_record_get_tag (old, index),
                            brv_record_get_contents (old, index));
    }
  return !brv_record_equal (self, old);
}

static gboolean
belongs_to_original (const BrvRecord *record, const BrvSchema *schema, BrvKind kind,
                     const char *tag)
{
  const BrvFieldDef *definition = brv_schema_lookup (schema, record->flavour, kind, tag);

  if (definition == NULL)
    return brv_tag_matches (tag, record->flavour->unduplicated_tags);
  return (definition->roles & BRV_FIELD_IDENTIFIER) != 0;
}

BrvRecord *
brv_record_duplicate (const BrvRecord *self, const BrvSchema *schema)
{
  BrvRecord *copy = brv_record_new ();
  BrvKind kind = brv_record_get_kind (self);

  brv_record_reset (copy, self);
  copy->leader[STATUS_POSITION] = 'n';
  for (guint i = 0; i < self->n_fields; i++)
    {
      BrvField field = brv_record_get_field (self, i);

      if (!belongs_to_original (self, schema, kind, field.tag))
        brv_record_add_field (copy, field.tag, field.contents);
    }
  brv_record_unstamp (copy);
  return copy;
}
