#include "brv-application.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#include "config.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-settings.h"
#include "window/brv-window-opening.h"

/* As breve-cli has it for work that was not done. */
#define EXIT_NOT_DONE 2

struct _BrvApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (BrvApplication, brv_application, ADW_TYPE_APPLICATION)

/* The window in use, or else the last catalogue that is still there, or else a first one. */
static BrvWindow *
present_usual_window (GtkApplication *application)
{
  g_auto (GStrv) recent = brv_settings_dup_list ("recent-catalogs");
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), "breve", NULL);
  g_autofree char *first = g_build_filename (folder, "Library" BRV_CATALOG_ENDING, NULL);
  GtkWindow *active = gtk_application_get_active_window (application);

  if (BRV_IS_WINDOW (active))
    {
      gtk_window_present (active);
      return BRV_WINDOW (active);
    }
  for (GStrv path = recent; *path != NULL; path++)
    if (g_file_test (*path, G_FILE_TEST_EXISTS))
      return brv_window_open (application, *path, FALSE);

  g_mkdir_with_parents (folder, 0700);
  return brv_window_open (application, first, TRUE);
}

static void
brv_application_activate (GApplication *application)
{
  present_usual_window (GTK_APPLICATION (application));
}

static void
brv_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  g_autoptr (GPtrArray) imports = g_ptr_array_new_null_terminated (n_files, g_free, TRUE);
  BrvWindow *window = NULL;

  for (int i = 0; i < n_files; i++)
    {
      g_autofree char *path = g_file_peek_path (files[i]) != NULL ? g_file_get_path (files[i])
                                                                  : g_file_get_uri (files[i]);

      /* As in breve-cli, a missing catalogue is made only to import into. */
      if (brv_catalog_recognize (path))
        window = brv_window_open (GTK_APPLICATION (application), path, n_files > 1);
      else
        g_ptr_array_add (imports, g_steal_pointer (&path));
    }
  if (imports->len > 0)
    brv_window_import (window != NULL ? window
                                      : present_usual_window (GTK_APPLICATION (application)),
                       (const char *const *) imports->pdata);
}

/* Each window closes once its record is saved. */
static void
quit_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (self));

  for (const GList *link = windows; link != NULL; link = link->next)
    gtk_window_close (link->data);
}

static void
brv_application_startup (GApplication *application)
{
  static const GActionEntry entries[] = {
    { .name = "quit", .activate = quit_cb },
  };

  if (!gtk_init_check ())
    {
      g_printerr (
          "%s\n",
          _ ("Breve has no display to open its window on. Run it from a desktop, or use breve-cli, which needs none."));
      exit (EXIT_NOT_DONE);
    }
  G_APPLICATION_CLASS (brv_application_parent_class)->startup (application);

  brv_fonts_init ();
  gtk_window_set_default_icon_name (APPLICATION_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
  gtk_application_set_accels_for_action (GTK_APPLICATION (application), "app.quit",
                                         (const char *[]){ "<Control>q", NULL });
  brv_window_set_accelerators (GTK_APPLICATION (application));
}

static int
brv_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("breve %s\n", PACKAGE_VERSION);
  return EXIT_SUCCESS;
}

BrvApplication *
brv_application_new (void)
{
  return g_object_new (BRV_TYPE_APPLICATION, "application-id", APPLICATION_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}

static void
brv_application_class_init (BrvApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = brv_application_startup;
  application_class->activate = brv_application_activate;
  application_class->open = brv_application_open;
  application_class->handle_local_options = brv_application_handle_local_options;
}

static void
brv_application_init (BrvApplication *self)
{
  g_application_add_main_option (G_APPLICATION (self), "version", 0, G_OPTION_FLAG_NONE,
                                 G_OPTION_ARG_NONE, _ ("Print the version"), NULL);
  g_application_set_option_context_parameter_string (G_APPLICATION (self), _ ("[FILE…]"));
}
