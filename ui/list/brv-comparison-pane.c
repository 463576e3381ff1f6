#include "list/brv-comparison-pane.h"

#include "catalog/brv-catalog.h"
#include "list/brv-record-list.h"
#include "widgets/brv-widgets.h"

struct _BrvComparisonPane
{
  AdwBin parent_instance;

  GtkStack *stack;
  AdwStatusPage *empty;
  GtkSingleSelection *selection;
  BrvDiffView *diff_view;
  BrvComparisonPaneFunc func;
};

enum
{
  PICKED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvComparisonPane, brv_comparison_pane, ADW_TYPE_BIN)

static void
bind_cb (BrvComparisonPane *self, GtkListItem *item)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "margin-top",
                              4, "margin-bottom", 4, NULL);
  g_autofree char *title = NULL;
  g_autofree char *subtitle = NULL;

  self->func (gtk_widget_get_root (GTK_WIDGET (self)), gtk_list_item_get_position (item), &title,
              &subtitle);
  gtk_box_append (box, brv_list_text_new (title, 1));
  gtk_box_append (box, brv_list_text_new (subtitle, 1));
  gtk_widget_set_css_classes (gtk_widget_get_last_child (GTK_WIDGET (box)),
                              (const char *[]){ "caption", "dim-label", NULL });
  gtk_list_item_set_child (item, GTK_WIDGET (box));
}

static void
selected_cb (BrvComparisonPane *self)
{
  if (brv_comparison_pane_get_row (self) != GTK_INVALID_LIST_POSITION)
    g_signal_emit (self, signals[PICKED], 0, brv_comparison_pane_get_row (self));
}

void
brv_comparison_pane_set_rows (BrvComparisonPane *self, guint n_rows, BrvComparisonPaneFunc func,
                              const char *empty_title)
{
  g_autoptr (BrvRecordList) rows = brv_record_list_new ();
  g_autoptr (GArray) numbers = g_array_new (FALSE, TRUE, sizeof (gint64));
  guint selected = brv_comparison_pane_get_row (self);

  /* The items are only places, and this model makes them as they are needed. */
  brv_record_list_set_ids (rows, g_array_set_size (numbers, n_rows));
  self->func = func;
  gtk_single_selection_set_model (self->selection, NULL);
  gtk_single_selection_set_model (self->selection, G_LIST_MODEL (rows));
  if (selected != GTK_INVALID_LIST_POSITION && n_rows > 0)
    gtk_single_selection_set_selected (self->selection, MIN (selected, n_rows - 1));

  adw_status_page_set_title (self->empty, empty_title);
  gtk_stack_set_visible_child_name (self->stack, n_rows > 0 ? "rows" : "none");
  selected_cb (self);
}

guint
brv_comparison_pane_get_row (BrvComparisonPane *self)
{
  return gtk_single_selection_get_selected (self->selection);
}

BrvDiffView *
brv_comparison_pane_get_diff_view (BrvComparisonPane *self)
{
  return self->diff_view;
}

static void
brv_comparison_pane_class_init (BrvComparisonPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (BRV_TYPE_DIFF_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "list/brv-comparison-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvComparisonPane, stack);
  gtk_widget_class_bind_template_child (widget_class, BrvComparisonPane, empty);
  gtk_widget_class_bind_template_child (widget_class, BrvComparisonPane, selection);
  gtk_widget_class_bind_template_child (widget_class, BrvComparisonPane, diff_view);
  gtk_widget_class_bind_template_callback (widget_class, bind_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  signals[PICKED] = g_signal_new ("picked", BRV_TYPE_COMPARISON_PANE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
brv_comparison_pane_init (BrvComparisonPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
