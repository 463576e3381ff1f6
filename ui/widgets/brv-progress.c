#include "widgets/brv-progress.h"

#include <glib/gi18n.h>

#include "base/brv-resources.h"

#define REFRESH_MS 100
#define STATE_KEY "brv-progress"

/* It hangs on the cancellable, which the job keeps alive. */
typedef struct
{
  int permille;
  int n_records;
} State;

struct _BrvProgress
{
  AdwBin parent_instance;

  GtkLabel *title;
  GtkProgressBar *bar;
  GCancellable *cancellable;
  guint timer;
};

G_DEFINE_FINAL_TYPE (BrvProgress, brv_progress, ADW_TYPE_BIN)

void
brv_progress_publish (GCancellable *cancellable, double fraction, gint64 n_records)
{
  State *state = cancellable != NULL ? g_object_get_data (G_OBJECT (cancellable), STATE_KEY) : NULL;

  if (state == NULL)
    return;
  g_atomic_int_set (&state->permille, (int) (fraction * 1000));
  g_atomic_int_set (&state->n_records, (int) n_records);
}

static gboolean
refresh_cb (gpointer user_data)
{
  BrvProgress *self = user_data;
  State *state = g_object_get_data (G_OBJECT (self->cancellable), STATE_KEY);
  gulong n_records = g_atomic_int_get (&state->n_records);
  int permille = g_atomic_int_get (&state->permille);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%'lu record", "%'lu records", n_records), n_records);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return G_SOURCE_CONTINUE;
  gtk_progress_bar_set_text (self->bar, n_records > 0 ? text : "");
  if (permille > 0)
    gtk_progress_bar_set_fraction (self->bar, permille / 1000.0);
  else
    gtk_progress_bar_pulse (self->bar);
  return G_SOURCE_CONTINUE;
}

static void
stop (BrvProgress *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_handle_id (&self->timer, g_source_remove);
}

GCancellable *
brv_progress_start (BrvProgress *self, const char *title)
{
  g_return_val_if_fail (BRV_IS_PROGRESS (self), NULL);

  stop (self);
  self->cancellable = g_cancellable_new ();
  g_object_set_data_full (G_OBJECT (self->cancellable), STATE_KEY, g_new0 (State, 1), g_free);
  self->timer = g_timeout_add (REFRESH_MS, refresh_cb, self);
  gtk_label_set_text (self->title, title);
  gtk_progress_bar_set_fraction (self->bar, 0);
  return self->cancellable;
}

static void
brv_progress_unrealize (GtkWidget *widget)
{
  stop (BRV_PROGRESS (widget));
  GTK_WIDGET_CLASS (brv_progress_parent_class)->unrealize (widget);
}

static void
brv_progress_dispose (GObject *object)
{
  stop (BRV_PROGRESS (object));
  G_OBJECT_CLASS (brv_progress_parent_class)->dispose (object);
}

static void
brv_progress_class_init (BrvProgressClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = brv_progress_dispose;
  widget_class->unrealize = brv_progress_unrealize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "widgets/brv-progress.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvProgress, title);
  gtk_widget_class_bind_template_child (widget_class, BrvProgress, bar);
}

static void
brv_progress_init (BrvProgress *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
