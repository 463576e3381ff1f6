#include "catalog/brv-numbering.h"

#include "catalog/brv-catalog-private.h"
#include "catalog/db/brv-setting-table.h"
#include "flavour/brv-stamp.h"

/* The highest that has been saved. The index cannot tell, since it does not cover the bin. */
#define LAST_NUMBER_SETTING "last-number"

/* Leaves room for the steps below. */
#define MAX_NUMBER (G_MAXINT64 / 4)

static gint64
get_last_number (BrvCatalog *self)
{
  return brv_db_run (self->db, "SELECT value FROM settings WHERE name = ?", "t",
                     LAST_NUMBER_SETTING);
}

static gboolean
is_taken (BrvCatalog *self, gint64 number)
{
  g_autofree char *digits = g_strdup_printf ("%" G_GINT64_FORMAT, number);
  g_autofree char *padded = g_strdup_printf (BRV_NUMBER_FORMAT, number);

  return brv_index_has_identifier (self->index, digits)
         || brv_index_has_identifier (self->index, padded);
}

/* Imported records may have taken a million numbers in a row, so the end of a run is sought in
 * steps that double and then halve. */
static gint64
find_free_number (BrvCatalog *self, gint64 after)
{
  gint64 last_id =
      brv_db_run (self->db, "SELECT seq FROM sqlite_sequence WHERE name = 'records'", "");
  gint64 last_number = get_last_number (self);
  gint64 last = CLAMP (MAX (last_id, last_number), after, MAX_NUMBER);
  gint64 step = 1;

  for (; step < MAX_NUMBER && is_taken (self, last + step); step *= 2)
    last += step;
  for (step /= 2; step > 0; step /= 2)
    if (is_taken (self, last + step))
      last += step;
  return last + 1;
}

gint64
brv_catalog_get_next_number (BrvCatalog *self, gint64 after)
{
  gint64 number = find_free_number (self, after);

  brv_db_check (self->db, NULL);
  return number;
}

/* Within a transaction. Returns the number that the record ends up with. */
static gint64
claim_number (BrvCatalog *self, BrvRecord *record, gint64 issued)
{
  gint64 number = is_taken (self, issued) ? find_free_number (self, issued) : issued;
  g_autofree char *digits = g_strdup_printf ("%" G_GINT64_FORMAT, number);

  brv_record_renumber (record, issued, number);
  if (number > get_last_number (self))
    brv_setting_table_put (self->db, LAST_NUMBER_SETTING, digits);
  return number;
}

gboolean
brv_catalog_save_numbered (BrvCatalog *self, gint64 *id, gint64 *revision, gint64 *number,
                           BrvRecord *record, GError **error)
{
  g_autoptr (BrvRecord) stored = brv_record_new ();
  g_autoptr (BrvTransaction) transaction = brv_catalog_begin_transaction (self);
  gint64 saved_id = *id;
  gint64 saved_revision = *revision;
  gint64 claimed = *number;

  brv_record_table_fetch (self->db, *id, stored);
  if (brv_record_has_number (record, *number) && !brv_record_has_number (stored, *number))
    claimed = claim_number (self, record, *number);
  if (!brv_catalog_save (self, &saved_id, &saved_revision, record, error))
    return FALSE;
  if (!brv_transaction_end (transaction, error))
    return FALSE;

  *id = saved_id;
  *revision = saved_revision;
  *number = claimed;
  return TRUE;
}
