/* Steps on the windows themselves, and on their jobs. */

#include "brv-steps.h"

#define CLOSE_QUESTION "Close Without Saving?"

/* The record in which the user's next key would land, or NULL. */
static BrvModelRecord *
get_record_under_keys (BrvUser *user)
{
  if (user->window == NULL || !gtk_widget_is_focus (GTK_WIDGET (brv_user_get_editor (user))))
    return NULL;
  return brv_user_get_record (user);
}

/* Jobs end while the user types on, so they must not put another record under the keys. */
static void
let_jobs_end (BrvUser *user, void (*let) (BrvUser *user))
{
  BrvModelRecord *before = get_record_under_keys (user);
  BrvModelRecord *after;

  let (user);
  after = get_record_under_keys (user);
  if (before != NULL && after != NULL && after != before)
    brv_model_record_fail (after, "it has taken the place of the record that was being typed in",
                           NULL, NULL);
}

static void
hold_jobs (BrvScene *scene)
{
  let_jobs_end (scene->user, brv_user_hold_jobs);
}

static void
release_jobs (BrvScene *scene)
{
  let_jobs_end (scene->user, brv_user_release_jobs);
}

static void
wait_a_second (BrvScene *scene)
{
  let_jobs_end (scene->user, brv_user_wait_for_news);
}

static BrvWindow *
dup_latest_window (void)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = g_list_model_get_n_items (windows); i-- > 0;)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (BRV_IS_WINDOW (window))
        return BRV_WINDOW (g_steal_pointer (&window));
    }
  g_assert_not_reached ();
}

static void
go_to_other_window (BrvScene *scene)
{
  guint other = (scene->user->number + 1) % BRV_MODEL_N_WINDOWS;

  if (scene->users[other] == NULL)
    {
      g_autoptr (BrvWindow) window = NULL;

      brv_user_activate (scene->user, "win.new-window", NULL);
      window = dup_latest_window ();
      scene->users[other] = brv_user_new (scene->model, other, window);
    }
  scene->user = scene->users[other];
}

static void
close_window (BrvScene *scene)
{
  gtk_window_close (GTK_WINDOW (scene->user->window));
}

static void
close_and_type_on (BrvScene *scene)
{
  brv_step_type_word (scene);
  close_window (scene);
  if (scene->user->window != NULL)
    brv_step_type_word (scene);
}

void
brv_scene_tidy (BrvScene *scene)
{
  for (guint i = 0; i < BRV_MODEL_N_WINDOWS; i++)
    {
      BrvUser *user = scene->users[i];

      if (user != NULL && user->window != NULL)
        brv_user_answer (user, CLOSE_QUESTION, "Cancel");
      else if (user != NULL)
        {
          if (scene->user == user)
            scene->user = NULL;
          g_clear_pointer (&scene->users[i], brv_user_free);
        }
    }

  for (guint i = 0; i < BRV_MODEL_N_WINDOWS && scene->user == NULL; i++)
    scene->user = scene->users[i];
  if (scene->user == NULL)
    {
      scene->users[0] = brv_user_new (scene->model, 0, brv_test_window_open (scene->path));
      scene->user = scene->users[0];
    }
}

static int
compare_ids (gconstpointer a, gconstpointer b)
{
  return (int) (*(const gint64 *) a - *(const gint64 *) b);
}

static void
check_list (BrvUser *user)
{
  const char *query = gtk_editable_get_text (brv_user_get_search_box (user));
  g_autoptr (GArray) listed = g_array_copy (brv_user_get_listed (user));
  g_autoptr (GArray) expected = NULL;

  if (query[0] != 0 && !brv_model_is_subject (query))
    return;
  expected = brv_model_search (user->model, query);
  g_array_sort (listed, compare_ids);
  g_assert_cmpmem (listed->data, listed->len * sizeof (gint64), expected->data,
                   expected->len * sizeof (gint64));
}

static void
check_open_record (BrvUser *user)
{
  gint64 id = brv_record_pane_get_id (user->window->pane);
  g_autofree char *stored = brv_model_dup_stored_text (user->model, id);
  g_autofree char *shown = brv_user_dup_text (user);

  if (id != 0 && !g_str_equal (stored, shown))
    brv_model_record_fail (brv_user_get_record (user), "it is not shown as it is stored", stored,
                           shown);
}

void
brv_step_come_to_rest (BrvScene *scene)
{
  BrvUser *acting;

  for (guint i = 0; i < BRV_MODEL_N_WINDOWS; i++)
    if (scene->users[i] != NULL)
      brv_user_release_jobs (scene->users[i]);
  brv_scene_tidy (scene);

  acting = scene->user;
  for (guint i = 0; i < BRV_MODEL_N_WINDOWS; i++)
    if (scene->users[i] != NULL)
      {
        scene->user = scene->users[i];
        brv_step_save_all (scene);
      }
  scene->user = acting;

  brv_model_check_at_rest (scene->model);
  for (guint i = 0; i < BRV_MODEL_N_WINDOWS; i++)
    if (scene->users[i] != NULL)
      {
        brv_user_wait_for_news (scene->users[i]);
        check_open_record (scene->users[i]);
        check_list (scene->users[i]);
      }
}

const BrvStep brv_window_steps[] = {
  { "hold up the jobs", hold_jobs, 7, BRV_STEP_NEEDS_WRITING },
  { "let the jobs run", release_jobs, 12, BRV_STEP_NEEDS_HELD },
  { "wait a second", wait_a_second, 4, BRV_STEP_NEEDS_WRITING },
  { "go to the other window", go_to_other_window, 8 },
  { "close the window", close_window, 1 },
  { "close the window, and type on", close_and_type_on, 2,
    BRV_STEP_NEEDS_HELD | BRV_STEP_NEEDS_EDITING },
  { "come to rest", brv_step_come_to_rest, 4 },
  { NULL },
};
