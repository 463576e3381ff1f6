/* Times what the window asks of a catalogue. The record that it edits is put back as it was. */

#include <stdlib.h>
#include <time.h>

#include "base/brv-resources.h"
#include "catalog/find/brv-headings.h"
#include "catalog/find/brv-search.h"

#define N_RUNS 7
#define PAGE 100

static const char *path;
static BrvCatalog *catalog;
static gint64 n_records;

static void
open_cb (gconstpointer unused)
{
  g_autoptr (BrvCatalog) other = brv_catalog_open (path, BRV_OPEN_WRITE, NULL);

  g_array_unref (brv_catalog_search (other, &(BrvSearch){ .limit = PAGE }, NULL, NULL));
}

static void
search_cb (gconstpointer search)
{
  g_array_unref (brv_catalog_search (catalog, search, NULL, NULL));
}

static void
load_cb (gconstpointer unused)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  for (guint i = 0; i < PAGE; i++)
    brv_catalog_load (catalog, g_random_int_range (0, (gint32) n_records) + 1, record, NULL, NULL);
}

static void
save_cb (gconstpointer unused)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  gint64 id = n_records / 2 + 1, revision;

  brv_catalog_load (catalog, id, record, &revision, NULL);
  if (brv_record_find (record, "TMP") >= 0)
    brv_record_drop_last_field (record);
  else
    brv_record_add_field (record, "TMP", brv_span_of_text ("  \037aEdited"));
  if (!brv_catalog_save (catalog, &id, &revision, record, NULL))
    abort ();
}

static void
complete_cb (gconstpointer typed)
{
  g_ptr_array_unref (
      brv_catalog_complete_heading (catalog, BRV_FLAVOUR (MARC21), "650", typed, 20, NULL));
}

static double
read_clock (clockid_t clock)
{
  struct timespec now;

  clock_gettime (clock, &now);
  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static void
measure (const char *title, void (*work) (gconstpointer), gconstpointer data)
{
  double elapsed[N_RUNS], used[N_RUNS];

  for (guint i = 0; i < N_RUNS; i++)
    {
      elapsed[i] = -read_clock (CLOCK_MONOTONIC);
      used[i] = -read_clock (CLOCK_PROCESS_CPUTIME_ID);
      work (data);
      used[i] += read_clock (CLOCK_PROCESS_CPUTIME_ID);
      elapsed[i] += read_clock (CLOCK_MONOTONIC);
    }
  qsort (elapsed, N_RUNS, sizeof (double), compare_times);
  qsort (used, N_RUNS, sizeof (double), compare_times);
  g_print ("%-52s %7.1f ms %7.1f ms of CPU\n", title, elapsed[N_RUNS / 2], used[N_RUNS / 2]);
}

static void
measure_search (const char *query, guint limit)
{
  g_auto (GStrv) sorts = g_strsplit (BRV_SORT_NAMES, "|", -1);

  for (BrvSort sort = 0; sort < BRV_N_SORTS; sort++)
    {
      g_autofree char *title = g_strdup_printf (
          "%s of [%s] by %s", limit > 0 ? "first page" : "all", query, sorts[sort]);

      measure (title, search_cb, &(BrvSearch){ query, sort, sort == BRV_SORT_YEAR, limit });
    }
}

int
main (int argc, char **argv)
{
  /* From every record down to a few. */
  static const char *const queries[] = {
    "",          "the",         "t*",   "history",         "title:history",
    "la new",    "sa",          "ste*", "year:1900..1949", "245a:history",
    "title:the", "subject:baba"
  };
  g_autoptr (GError) error = NULL;

  brv_init ();
  path = argc == 2 ? argv[1] : "";
  if ((catalog = brv_catalog_open (path, BRV_OPEN_WRITE, &error)) == NULL)
    {
      g_printerr ("%s\nUsage: %s CATALOG\n", error->message, argv[0]);
      return 2;
    }
  n_records = brv_catalog_count (catalog);
  measure ("open, and list the first page", open_cb, NULL);
  measure ("load a page of scattered records", load_cb, NULL);
  measure ("load and save a record", save_cb, NULL);
  save_cb (NULL);
  measure ("complete a subject from one letter", complete_cb, "b");
  for (gsize i = 0; i < G_N_ELEMENTS (queries); i++)
    measure_search (queries[i], PAGE);
  measure_search ("", 0);
  measure_search ("the", 0);
  brv_catalog_close (catalog);
  return 0;
}
