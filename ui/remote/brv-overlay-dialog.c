#include "remote/brv-overlay-dialog.h"

#include "compare/brv-overlay.h"
#include "widgets/brv-diff-view.h"
#include "widgets/brv-widgets.h"

#define N_ROWS_A_FRAME 20

enum
{
  COLUMN_OURS,
  COLUMN_THEIRS
};

struct _BrvOverlayDialog
{
  AdwWindow parent_instance;

  GtkGrid *grid;
  BrvRecord *ours;
  BrvRecord *theirs;
  GArray *rows;
  guint n_shown;
};

enum
{
  APPLIED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvOverlayDialog, brv_overlay_dialog, ADW_TYPE_WINDOW)

static void
toggled_cb (GtkCheckButton *button, gboolean *choice)
{
  *choice = gtk_check_button_get_active (button);
  brv_set_css_class (gtk_check_button_get_child (button), "dim-label", !*choice);
}

static GtkWidget *
make_choice (const BrvRecord *record, int index, gboolean *choice, const char *side)
{
  BrvParagraph *field = brv_field_paragraph_new (record, index, NULL);
  GtkCheckButton *button = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", field, "active", *choice,
                                         "valign", GTK_ALIGN_START, NULL);
  g_autofree char *name = g_strdup_printf ("%s: %s", side, brv_paragraph_get_text (field));

  g_object_set (field, "valign", GTK_ALIGN_CENTER, "margin-start", 6, NULL);
  brv_set_accessible_name (button, name);
  g_signal_connect (button, "toggled", G_CALLBACK (toggled_cb), choice);
  toggled_cb (button, choice);
  return GTK_WIDGET (button);
}

static void
add_row (BrvOverlayDialog *self, BrvOverlayRow *row, int top)
{
  /* A field that both have gets one box, for whichever choice the plan has made. */
  gboolean *our_choice = row->is_same && row->takes_theirs ? &row->takes_theirs : &row->keeps_ours;

  if (row->ours >= 0)
    gtk_grid_attach (self->grid, make_choice (self->ours, row->ours, our_choice, _ ("Ours")),
                     COLUMN_OURS, top, 1, 1);
  if (row->is_same)
    gtk_grid_attach (self->grid,
                     g_object_new (GTK_TYPE_LABEL, "label", _ ("The same"), "xalign", 0.0,
                                   "margin-start", 30, "css-classes",
                                   (const char *[]){ "dim-label", NULL }, NULL),
                     COLUMN_THEIRS, top, 1, 1);
  else if (row->theirs >= 0)
    gtk_grid_attach (self->grid,
                     make_choice (self->theirs, row->theirs, &row->takes_theirs, _ ("Theirs")),
                     COLUMN_THEIRS, top, 1, 1);
}

static gboolean
add_some_rows (gpointer widget)
{
  BrvOverlayDialog *self = widget;
  guint end = MIN (self->n_shown + N_ROWS_A_FRAME, self->rows->len);

  for (; self->n_shown < end; self->n_shown++)
    add_row (self, &g_array_index (self->rows, BrvOverlayRow, self->n_shown),
             (int) self->n_shown + 1);
  return self->n_shown < self->rows->len;
}

BrvOverlayDialog *
brv_overlay_dialog_new (const BrvRecord *ours, const BrvRecord *theirs, GError **error)
{
  GArray *rows = brv_overlay_plan (ours, theirs, error);
  BrvOverlayDialog *self;

  if (rows == NULL)
    return NULL;
  self = g_object_new (BRV_TYPE_OVERLAY_DIALOG, NULL);
  self->ours = brv_record_copy (ours);
  self->theirs = brv_record_copy (theirs);
  self->rows = rows;
  brv_fill_by_frames (self, add_some_rows);
  gtk_widget_grab_focus (gtk_window_get_default_widget (GTK_WINDOW (self)));
  return self;
}

static void
apply_cb (BrvOverlayDialog *self)
{
  g_autoptr (BrvRecord) record = brv_overlay_apply (self->rows, self->ours, self->theirs);
  GtkWindow *window = GTK_WINDOW (self);

  /* A handler may close the parent, and GTK 4.8 would keep a dangling pointer to it. */
  gtk_window_set_transient_for (window, NULL);
  g_signal_emit (self, signals[APPLIED], 0, record);
  gtk_window_destroy (window);
}

static void
brv_overlay_dialog_finalize (GObject *object)
{
  BrvOverlayDialog *self = BRV_OVERLAY_DIALOG (object);

  brv_record_free (self->ours);
  brv_record_free (self->theirs);
  g_array_unref (self->rows);
  G_OBJECT_CLASS (brv_overlay_dialog_parent_class)->finalize (object);
}

static void
brv_overlay_dialog_class_init (BrvOverlayDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_overlay_dialog_finalize;
  signals[APPLIED] = g_signal_new ("applied", BRV_TYPE_OVERLAY_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "remote/brv-overlay-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvOverlayDialog, grid);
  gtk_widget_class_bind_template_callback (widget_class, apply_cb);
}

static void
brv_overlay_dialog_init (BrvOverlayDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
