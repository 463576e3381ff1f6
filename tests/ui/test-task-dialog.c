/* The dialog that shows a long job's progress. */

#include "brv-test-window.h"
#include "brv-test.h"
#include "session/brv-job-dialog.h"
#include "widgets/brv-progress.h"

static gboolean
wait_and_write (BrvCatalog *catalog, gpointer go_ahead, BrvReport *report, GError **error)
{
  g_async_queue_pop (go_ahead);
  return brv_catalog_set_setting (catalog, "test", "written", error);
}

/* As when a window closes once its record is saved, with a deletion next in the queue. */
static void
test_job_outlives_its_window (void)
{
  static const BrvJobClass job_class = { .writes = TRUE, .work = wait_and_write };
  g_autofree char *path = brv_test_dup_temporary_path ("test.breve");
  g_autoptr (GAsyncQueue) go_ahead = g_async_queue_new ();
  BrvWindow *window = brv_test_window_open (path);
  g_autoptr (BrvLibrary) library = g_object_ref (window->library);
  g_autofree char *written = NULL;

  brv_job_dialog_run (window, library, "Test", &job_class, go_ahead);
  brv_test_wait_for (BRV_TYPE_PROGRESS, NULL);
  g_object_add_weak_pointer (G_OBJECT (window), (gpointer *) &window);
  gtk_window_close (GTK_WINDOW (window));
  BRV_WAIT_UNTIL (window == NULL);

  g_async_queue_push (go_ahead, go_ahead);
  BRV_WAIT_UNTIL (!brv_library_is_busy (library));
  written = brv_catalog_dup_setting (brv_library_get_catalog (library), "test");
  g_assert_cmpstr (written, ==, "written");
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  brv_test_window_init ();
  g_test_add_func ("/task-dialog/job-outlives-its-window", test_job_outlives_its_window);
  return g_test_run ();
}
