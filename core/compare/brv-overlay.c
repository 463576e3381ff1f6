#include "compare/brv-overlay.h"

#include <glib/gi18n.h>

#include "record/brv-locator.h"

static gboolean
is_local (const BrvRecord *record, guint index)
{
  BrvField field = brv_record_get_field (record, index);
  char owner_code = record->flavour->owner_code;
  /* In authority records that subfield holds a code, and no institution. */
  gboolean has_owner = owner_code != 0 && brv_record_get_kind (record) == BRV_KIND_BIBLIOGRAPHIC
                       && brv_field_find_value (field, owner_code).size > 0;

  return has_owner || brv_tag_matches (field.tag, record->flavour->local_tags);
}

/* Such as a template leaves. */
static gboolean
is_blank (BrvField field)
{
  gsize size = brv_span_trim (field.head).size;
  BrvSubfield subfield;

  while (brv_field_take_subfield (&field, &subfield))
    size += brv_span_trim (subfield.value).size;
  return size == 0;
}

typedef struct
{
  const BrvRecord *ours;
  const BrvRecord *theirs;
  GArray *rows;
} Plan;

static BrvOverlayRow *
get_row (const GArray *rows, guint index)
{
  return &g_array_index (rows, BrvOverlayRow, index);
}

/* How a row's tag compares with that of one of our fields. */
static int
compare_tags (const Plan *plan, const BrvOverlayRow *row, guint index)
{
  const char *tag;

  if (row->theirs >= 0)
    tag = brv_record_get_tag (plan->theirs, row->theirs);
  else
    tag = brv_record_get_tag (plan->ours, row->ours);
  return memcmp (tag, brv_record_get_tag (plan->ours, index), 3);
}

/* Puts our field beside one of theirs that is still alone, if there is one. */
static gboolean
pair (Plan *plan, guint index, gboolean must_be_same)
{
  for (guint i = 0; i < plan->rows->len; i++)
    {
      BrvOverlayRow *row = get_row (plan->rows, i);

      if (row->ours >= 0 || compare_tags (plan, row, index) != 0
          || row->is_local != is_local (plan->ours, index))
        continue;
      row->is_same = brv_span_equal (brv_record_get_contents (plan->ours, index),
                                     brv_record_get_contents (plan->theirs, row->theirs));
      if (row->is_same || !must_be_same)
        {
          row->ours = (int) index;
          row->keeps_ours = row->is_local;
          return TRUE;
        }
    }
  return FALSE;
}

static void
insert_alone (Plan *plan, guint index)
{
  BrvField field = brv_record_get_field (plan->ours, index);
  BrvOverlayRow row = { .ours = (int) index,
                        .theirs = -1,
                        .is_local = is_local (plan->ours, index) };
  gboolean is_replaced = FALSE;
  guint position = 0;

  for (guint i = 0; i < plan->rows->len; i++)
    {
      int order = compare_tags (plan, get_row (plan->rows, i), index);

      if (order <= 0)
        position = i + 1;
      if (order == 0 && get_row (plan->rows, i)->takes_theirs)
        is_replaced = TRUE;
    }
  row.keeps_ours = row.is_local || (!is_replaced && !is_blank (field));
  g_array_insert_val (plan->rows, position, row);
}

/* An older catalogue may have ours under the name that their flavour then went by. */
static gboolean
share_tags (const BrvFlavour *ours, const BrvFlavour *theirs)
{
  return ours == theirs || ours == theirs->family;
}

GArray *
brv_overlay_plan (const BrvRecord *ours, const BrvRecord *theirs, GError **error)
{
  g_autofree gboolean *is_paired = NULL;
  Plan plan = { .ours = ours, .theirs = theirs };

  g_return_val_if_fail (ours != NULL && theirs != NULL, NULL);

  if (!share_tags (ours->flavour, theirs->flavour)
      || brv_record_get_kind (ours) != brv_record_get_kind (theirs))
    {
      g_set_error_literal (
          error, BRV_ERROR, BRV_ERROR_USAGE,
          _ ("The two records differ in format or kind, so their tags mean different things"));
      return NULL;
    }

  plan.rows = g_array_new (FALSE, FALSE, sizeof (BrvOverlayRow));
  for (guint i = 0; i < theirs->n_fields; i++)
    {
      BrvOverlayRow row = { .ours = -1, .theirs = (int) i, .is_local = is_local (theirs, i) };

      row.takes_theirs = !row.is_local;
      g_array_append_val (plan.rows, row);
    }
  is_paired = g_new (gboolean, ours->n_fields);
  for (guint i = 0; i < ours->n_fields; i++)
    is_paired[i] = pair (&plan, i, TRUE);
  for (guint i = 0; i < ours->n_fields; i++)
    if (!is_paired[i] && !pair (&plan, i, FALSE))
      insert_alone (&plan, i);
  return plan.rows;
}

static void
copy_field (BrvRecord *target, const BrvRecord *source, int index)
{
  BrvField field = brv_record_get_field (source, index);

  brv_record_add_field (target, field.tag, field.contents);
}

BrvRecord *
brv_overlay_apply (const GArray *rows, const BrvRecord *ours, const BrvRecord *theirs)
{
  BrvRecord *result;

  g_return_val_if_fail (rows != NULL && ours != NULL && theirs != NULL, NULL);

  result = brv_record_new ();
  brv_record_reset (result, theirs);
  for (guint i = 0; i < rows->len; i++)
    {
      const BrvOverlayRow *row = get_row (rows, i);

      if (row->takes_theirs && row->theirs >= 0)
        copy_field (result, theirs, row->theirs);
      if (row->keeps_ours && row->ours >= 0 && !(row->is_same && row->takes_theirs))
        copy_field (result, ours, row->ours);
    }
  return result;
}
