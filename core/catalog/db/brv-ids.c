#include "catalog/db/brv-ids.h"

GArray *
brv_ids_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (gint64));
}

int
brv_ids_compare (gconstpointer a, gconstpointer b)
{
  gint64 first = *(const gint64 *) a;
  gint64 second = *(const gint64 *) b;

  return (first > second) - (first < second);
}

GArray *
brv_ids_dup_sorted (const GArray *ids)
{
  GArray *sorted = g_array_append_vals (brv_ids_new (), ids->data, ids->len);

  g_array_sort (sorted, brv_ids_compare);
  return sorted;
}
