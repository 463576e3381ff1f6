/* Times the window on a catalogue: time-window CATALOG [COMMON-WORD]. Each figure runs until the
 * result has been drawn, and is the median of several tries. A few records are changed. */

#include <stdio.h>
#include <sys/resource.h>

#include "brv-stopwatch.h"
#include "widgets/brv-settings.h"

#define N_TRIES 9

static BrvWindow *window;
static const char *common_word;
static guint n_listings;

static void
listed_cb (void)
{
  n_listings++;
}

static void
wait_for_listing (void)
{
  guint before = n_listings;

  BRV_WAIT_UNTIL (n_listings > before);
}

static int
compare_times (const void *a, const void *b)
{
  return (int) (*(const gint64 *) a - *(const gint64 *) b);
}

static void
measure (const char *name, void (*act) (guint try))
{
  gint64 times[N_TRIES];

  brv_stopwatch_take_stall ();
  for (guint try = 0; try < N_TRIES; try++)
    {
      gint64 start = g_get_monotonic_time ();

      act (try);
      brv_stopwatch_wait_for_paint ();
      times[try] = g_get_monotonic_time () - start;
      brv_stopwatch_rest ();
    }
  qsort (times, N_TRIES, sizeof times[0], compare_times);
  printf ("%-34s %5" G_GINT64_FORMAT " ms; longest stall %4d ms\n", name, times[N_TRIES / 2] / 1000,
          brv_stopwatch_take_stall ());
}

static void
search (guint try)
{
  g_autofree char *query = g_strconcat (common_word, try % 2 == 0 ? " " : " history", NULL);

  brv_list_pane_search (window->list, query);
  wait_for_listing ();
}

static void
sort (guint try)
{
  static const char *const orders[] = { "title", "author", "year", "changed" };

  g_settings_set_string (brv_settings_get (), "sort", orders[try % G_N_ELEMENTS (orders)]);
  wait_for_listing ();
}

static void
jump (guint try)
{
  GtkAdjustment *scroll =
      gtk_scrollable_get_vadjustment (brv_test_find (window->list, GTK_TYPE_LIST_VIEW, NULL));

  gtk_adjustment_set_value (scroll, gtk_adjustment_get_upper (scroll) * (try + 1) / (N_TRIES + 1));
}

static void
open_record (guint try)
{
  brv_record_pane_open (window->pane, try + 2);
}

static void
type (guint try)
{
  brv_test_type (window, "é");
}

static void
save (guint try)
{
  brv_test_go_to_line_end (window, G_MAXUINT);
  type (try);
  brv_record_pane_save (window->pane);
  BRV_WAIT_UNTIL (!brv_drafts_is_saving (brv_record_pane_get_drafts (window->pane)));
}

static void
open_large_record (guint try)
{
  brv_stopwatch_start_large_record ();
}

int
main (int argc, char **argv)
{
  gint64 start = g_get_monotonic_time ();
  struct rusage usage;

  g_return_val_if_fail (argc > 1, 2);
  common_word = argc > 2 ? argv[2] : "the";
  window = brv_stopwatch_open (argv[1]);
  g_signal_connect (window->list, "listed", listed_cb, NULL);
  printf ("%-34s %5" G_GINT64_FORMAT " ms\n", "Window usable",
          (g_get_monotonic_time () - start) / 1000);
  brv_stopwatch_rest ();

  measure ("A new sort order", sort);
  measure ("A jump of the scroll bar", jump);
  measure ("Opening a record", open_record);
  measure ("Saving a record", save);
  measure ("First page for a common word", search);
  getrusage (RUSAGE_SELF, &usage);
  printf ("%-34s %5ld MB\n", "Peak memory", usage.ru_maxrss / 1024);

  measure ("A key, in an ordinary record", type);
  measure ("Opening 2,000 fields", open_large_record);
  brv_test_go_to_line_end (window, BRV_N_LARGE_FIELDS / 2);
  brv_stopwatch_rest ();
  measure ("A key, among 2,000 fields", type);
  brv_stopwatch_close ();
  return 0;
}
