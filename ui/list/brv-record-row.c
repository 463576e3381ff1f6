#include "list/brv-record-row.h"

#include "brv-fonts.h"
#include "brv-widgets.h"
#include "list/brv-record-list.h"
#include "record/brv-locator.h"
#include "record/brv-validate.h"

/* More than a row can show; laying out the rest would only take time. */
#define SHOWN_LENGTH 100

struct _BrvRecordRow
{
  GtkBox parent_instance;

  GtkInscription *title;
  GtkInscription *author;
  GtkInscription *year;
  GtkWidget *warning;
  gint64 id;
};

G_DEFINE_FINAL_TYPE (BrvRecordRow, brv_record_row, GTK_TYPE_BOX)

char *
brv_record_dup_list_title (const BrvRecord *record)
{
  g_autofree char *title = brv_record_dup_part (record, BRV_PART_TITLE);

  return title[0] != 0 ? g_steal_pointer (&title) : g_strdup (_ ("(No title)"));
}

static void
inscribe (GtkInscription *inscription, char *text)
{
  g_autoptr (PangoAttrList) attributes = NULL;

  if (g_utf8_strlen (text, -1) > SHOWN_LENGTH)
    *g_utf8_offset_to_pointer (text, SHOWN_LENGTH) = 0;
  attributes = brv_fonts_make_attributes (text);
  gtk_inscription_set_text (inscription, text);
  gtk_inscription_set_attributes (inscription, attributes);
}

static gboolean
has_errors (const BrvRecord *record, const BrvSchema *schema)
{
  g_autoptr (GArray) findings = brv_validate (record, schema);

  for (guint i = 0; i < findings->len; i++)
    if (brv_finding_get_problem (&g_array_index (findings, BrvFinding, i)).severity
        == BRV_SEVERITY_ERROR)
      return TRUE;
  return FALSE;
}

void
brv_record_row_show (BrvRecordRow *self, BrvLibrary *library, gint64 id)
{
  g_autoptr (BrvRecord) record = brv_library_dup_record (library, id);
  g_autofree char *title = brv_record_dup_list_title (record);
  g_autofree char *author = brv_record_dup_part (record, BRV_PART_AUTHOR);
  g_autofree char *year = brv_record_dup_part (record, BRV_PART_YEAR);

  self->id = id;
  inscribe (self->title, title);
  inscribe (self->author, author);
  inscribe (self->year, year);
  gtk_widget_set_visible (self->warning, has_errors (record, brv_library_get_schema (library)));
}

gint64
brv_record_row_get_id (BrvRecordRow *self)
{
  return self->id;
}

static void
setup_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (BRV_TYPE_RECORD_ROW, NULL));
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, BrvLibrary *library)
{
  brv_record_row_show (BRV_RECORD_ROW (gtk_list_item_get_child (item)), library,
                       brv_record_item_get_id (gtk_list_item_get_item (item)));
}

GtkListItemFactory *
brv_record_row_factory_new (BrvLibrary *library)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (setup_cb), NULL);
  g_signal_connect_object (factory, "bind", G_CALLBACK (bind_cb), library, 0);
  return factory;
}

static void
brv_record_row_class_init (BrvRecordRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "list/brv-record-row.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvRecordRow, title);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordRow, author);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordRow, year);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordRow, warning);
}

static void
brv_record_row_init (BrvRecordRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
