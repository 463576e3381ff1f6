/* Works the real window at random, and checks it against a model after every step.
 *
 * BREVE_RANDOM_SEED     One seed to run, in place of the fixed ones; or the first of many.
 * BREVE_RANDOM_STEPS    How many steps a seed takes.
 * BREVE_RANDOM_MINUTES  Goes on to further seeds for so long.
 */

#include "brv-steps.h"
#include "brv-test.h"
#include "widgets/brv-settings.h"

#define N_FIXED_SEEDS 4
#define DEFAULT_STEPS 150

/* No step takes nearly so long, on however slow a machine, unless it waits in vain. */
#define STUCK_SECONDS 120

static const BrvStep *const tables[] = { brv_record_steps, brv_saving_steps, brv_catalog_steps,
                                         brv_window_steps };

static guint
get_option (const char *name, guint fallback)
{
  const char *text = g_getenv (name);
  g_autoptr (GError) error = NULL;
  guint64 number = fallback;

  if (text != NULL)
    g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT, &number, &error);
  g_assert_no_error (error);
  return number;
}

static BrvStepNeeds
get_met_needs (BrvUser *user)
{
  BrvStepNeeds met = 0;

  if (brv_record_pane_get_record (user->window->pane) != NULL)
    met |= BRV_STEP_NEEDS_RECORD;
  if (brv_user_is_read_only (user))
    met |= BRV_STEP_NEEDS_READ_ONLY;
  else
    met |= BRV_STEP_NEEDS_WRITING;
  if (!user->window->is_closing)
    met |= BRV_STEP_NEEDS_STAYING;
  if (brv_user_get_listed (user)->len > 0)
    met |= BRV_STEP_NEEDS_ROWS;
  if (user->box != NULL && gtk_widget_get_mapped (GTK_WIDGET (user->box)))
    met |= BRV_STEP_NEEDS_BOX;
  if (user->gate != NULL)
    met |= BRV_STEP_NEEDS_HELD;
  if (brv_step_has_failure (user))
    met |= BRV_STEP_NEEDS_FAILURE;
  return met;
}

static const BrvStep *
choose_step (BrvScene *scene)
{
  g_autoptr (GPtrArray) lots = g_ptr_array_new ();
  BrvStepNeeds met = get_met_needs (scene->user);

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const BrvStep *step = tables[i]; step->name != NULL; step++)
      for (guint lot = 0; lot < step->weight && (step->needs & ~met) == 0; lot++)
        g_ptr_array_add (lots, (gpointer) step);
  return g_ptr_array_index (lots, brv_scene_pick (scene, lots->len));
}

static void
check (BrvScene *scene)
{
  for (guint i = 0; i < BRV_MODEL_N_WINDOWS; i++)
    {
      BrvUser *user = scene->users[i];
      g_autofree char *text = user != NULL ? brv_user_dup_text (user) : NULL;

      if (text != NULL)
        brv_model_record_check_shown (brv_user_get_record (user), user->number, text);
    }
  brv_model_check_stored (scene->model);
}

static void
stuck_cb (gpointer user_data)
{
  g_error ("The last step waits for something that does not happen");
}

static void
take_step (BrvScene *scene, const BrvStep *step, guint number)
{
  guint watchdog = g_timeout_add_once (STUCK_SECONDS * 1000, stuck_cb, NULL);

  g_test_message ("%u. Window %u, record %" G_GINT64_FORMAT "%s: %s", number, scene->user->number,
                  brv_record_pane_get_id (scene->user->window->pane),
                  scene->user->gate != NULL ? ", jobs held" : "", step->name);
  step->take (scene);
  for (guint i = 0; i < BRV_MODEL_N_WINDOWS; i++)
    if (scene->users[i] != NULL)
      brv_user_wait (scene->users[i]);
  brv_scene_tidy (scene);
  check (scene);
  g_source_remove (watchdog);
}

static void
close_windows (BrvScene *scene)
{
  for (guint i = 0; i < BRV_MODEL_N_WINDOWS; i++)
    if (scene->users[i] != NULL)
      {
        gtk_window_close (GTK_WINDOW (scene->users[i]->window));
        brv_user_wait (scene->users[i]);
        g_clear_pointer (&scene->users[i], brv_user_free);
      }
}

/* A seed must not depend on those before it. */
static void
reset_settings (void)
{
  g_autoptr (GSettingsSchema) schema = NULL;
  g_auto (GStrv) keys = NULL;

  g_object_get (brv_settings_get (), "settings-schema", &schema, NULL);
  keys = g_settings_schema_list_keys (schema);
  for (GStrv key = keys; *key != NULL; key++)
    g_settings_reset (brv_settings_get (), *key);
}

static void
run_seed (guint seed)
{
  static const BrvStep last_step = { "come to rest at last", brv_step_come_to_rest };
  guint n_steps = get_option ("BREVE_RANDOM_STEPS", DEFAULT_STEPS);
  g_autofree char *name = g_strdup_printf ("%u.breve", seed);
  g_autofree char *path = brv_test_dup_temporary_path (name);
  g_autoptr (BrvModel) model = brv_model_new (path);
  g_autoptr (GPtrArray) batches = brv_step_batches_new ();
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  BrvScene scene = { .path = path, .model = model, .rand = rand, .batches = batches };

  g_test_message ("To replay: BREVE_RANDOM_SEED=%u BREVE_RANDOM_STEPS=%u", seed, n_steps);
  reset_settings ();
  brv_scene_tidy (&scene);
  for (guint number = 1; number <= n_steps; number++)
    {
      /* A step that goes otherwise in a replay then leaves the next ones as they were. */
      const guint32 seeds[] = { seed, number };

      g_rand_set_seed_array (rand, seeds, G_N_ELEMENTS (seeds));
      take_step (&scene, choose_step (&scene), number);
    }
  take_step (&scene, &last_step, n_steps + 1);
  close_windows (&scene);
  brv_model_check_at_rest (model);
}

static void
test_fixed_seed (gconstpointer seed)
{
  run_seed (GPOINTER_TO_UINT (seed));
}

static void
test_chosen_seeds (void)
{
  guint seed = get_option ("BREVE_RANDOM_SEED", g_test_rand_int_range (0, G_MAXINT));
  guint minutes = get_option ("BREVE_RANDOM_MINUTES", 0);

  g_test_timer_start ();
  do
    run_seed (seed++);
  while (g_test_timer_elapsed () < minutes * 60.0);
}

int
main (int argc, char **argv)
{
  gboolean is_chosen =
      g_getenv ("BREVE_RANDOM_SEED") != NULL || g_getenv ("BREVE_RANDOM_MINUTES") != NULL;

  brv_test_init (&argc, &argv);
  brv_test_window_init ();
  if (is_chosen)
    g_test_add_func ("/random/chosen-seeds", test_chosen_seeds);
  for (guint seed = 1; !is_chosen && seed <= N_FIXED_SEEDS; seed++)
    {
      g_autofree char *path = g_strdup_printf ("/random/seed-%u", seed);

      g_test_add_data_func (path, GUINT_TO_POINTER (seed), test_fixed_seed);
    }
  return g_test_run ();
}
