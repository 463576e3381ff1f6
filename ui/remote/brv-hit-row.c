#include "remote/brv-hit-row.h"

#include "record/brv-locator.h"
#include "remote/brv-duplicate-check.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-record-title.h"
#include "widgets/brv-widgets.h"

struct _BrvHitRow
{
  GtkListBoxRow parent_instance;

  GtkLabel *title;
  GtkLabel *author;
  GtkLabel *year;
  GtkWidget *in_catalog;
  BrvRecord *record;
};

G_DEFINE_FINAL_TYPE (BrvHitRow, brv_hit_row, GTK_TYPE_LIST_BOX_ROW)

static void
mark (BrvHitRow *self, BrvLibrary *library)
{
  gtk_widget_set_visible (self->in_catalog, brv_catalog_has_duplicate_of (
                                                brv_library_get_catalog (library), self->record));
}

BrvHitRow *
brv_hit_row_new (const BrvRecord *record, BrvLibrary *library)
{
  BrvHitRow *self = g_object_new (BRV_TYPE_HIT_ROW, NULL);
  g_autofree char *title = brv_record_dup_list_title (record);
  g_autofree char *author = brv_record_dup_part (record, BRV_PART_AUTHOR);
  g_autofree char *year = brv_record_dup_part (record, BRV_PART_YEAR);

  self->record = brv_record_copy (record);
  brv_fonts_set_label (self->title, title);
  brv_fonts_set_label (self->author, author);
  brv_fonts_set_label (self->year, year);
  mark (self, library);
  g_signal_connect_object (library, "changed", G_CALLBACK (mark), self, G_CONNECT_SWAPPED);
  return self;
}

const BrvRecord *
brv_hit_row_get_record (BrvHitRow *self)
{
  return self->record;
}

static void
brv_hit_row_finalize (GObject *object)
{
  brv_record_free (BRV_HIT_ROW (object)->record);
  G_OBJECT_CLASS (brv_hit_row_parent_class)->finalize (object);
}

static void
brv_hit_row_class_init (BrvHitRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_hit_row_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "remote/brv-hit-row.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvHitRow, title);
  gtk_widget_class_bind_template_child (widget_class, BrvHitRow, author);
  gtk_widget_class_bind_template_child (widget_class, BrvHitRow, year);
  gtk_widget_class_bind_template_child (widget_class, BrvHitRow, in_catalog);
}

static void
brv_hit_row_init (BrvHitRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
