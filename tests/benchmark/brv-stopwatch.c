#include "brv-stopwatch.h"

#include "base/brv-resources.h"

#define REST_MS 400

static BrvWindow *window;
static gboolean has_painted;
static gint64 poll_end;
static gint64 longest_stall;

static int
timed_poll (GPollFD *fds, guint n_fds, int timeout)
{
  int result;

  if (poll_end != 0)
    longest_stall = MAX (longest_stall, g_get_monotonic_time () - poll_end);
  result = g_poll (fds, n_fds, timeout);
  poll_end = g_get_monotonic_time ();
  return result;
}

static void
set_true_cb (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

BrvWindow *
brv_stopwatch_open (const char *path)
{
  brv_init ();
  brv_test_window_init ();
  window = brv_test_window_open (path);
  g_signal_connect_swapped (gtk_widget_get_frame_clock (GTK_WIDGET (window)), "after-paint",
                            G_CALLBACK (set_true_cb), &has_painted);
  brv_stopwatch_wait_for_paint ();
  g_main_context_set_poll_func (NULL, timed_poll);
  return window;
}

void
brv_stopwatch_wait_for_paint (void)
{
  has_painted = FALSE;
  gdk_frame_clock_request_phase (gtk_widget_get_frame_clock (GTK_WIDGET (window)),
                                 GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  BRV_WAIT_UNTIL (has_painted);
}

void
brv_stopwatch_rest (void)
{
  gboolean has_rested = FALSE;
  gboolean is_idle = FALSE;

  BRV_WAIT_UNTIL (brv_test_find (window->list, GTK_TYPE_LABEL, "…") == NULL);
  g_timeout_add_once (REST_MS, set_true_cb, &has_rested);
  BRV_WAIT_UNTIL (has_rested);
  g_idle_add_once (set_true_cb, &is_idle);
  BRV_WAIT_UNTIL (is_idle);
}

int
brv_stopwatch_take_stall (void)
{
  int stall = (int) (longest_stall / 1000);

  longest_stall = 0;
  return stall;
}

void
brv_stopwatch_start_large_record (void)
{
  g_autoptr (BrvRecord) record = brv_library_dup_record (window->library, 1);

  while (record->n_fields < BRV_N_LARGE_FIELDS)
    brv_record_add_field (
        record, "606",
        brv_span_of_text (
            "  \0373027\037aT\302el\302evision\037xAspect social\037yFrance\0372rameau"));
  brv_record_pane_start (window->pane, record, FALSE);
}

void
brv_stopwatch_close (void)
{
  BrvDocument *document = brv_editor_get_document (brv_record_pane_get_editor (window->pane));

  while (document != NULL && brv_document_can_undo (document))
    gtk_widget_activate_action (GTK_WIDGET (window), "editor.undo", NULL);
  brv_test_window_close (window);
}
