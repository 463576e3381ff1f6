#include "editor/brv-find-bar.h"

#include "document/brv-document-text.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

struct _BrvFindBar
{
  AdwBin parent_instance;

  GtkEditable *text;
  GtkEditable *replacement;
  BrvEditor *editor; /* A sibling, which lives as long. */
};

G_DEFINE_FINAL_TYPE (BrvFindBar, brv_find_bar, ADW_TYPE_BIN)

static void
find (BrvFindBar *self, gboolean is_forward)
{
  BrvDocument *document = brv_editor_get_document (self->editor);
  const char *text = gtk_editable_get_text (self->text);

  brv_set_css_class (self->text, "error",
                     document != NULL && text[0] != 0
                         && !brv_document_find (document, text, is_forward));
  brv_editor_refresh (self->editor);
}

static void
next_cb (BrvFindBar *self)
{
  find (self, TRUE);
}

static void
previous_cb (BrvFindBar *self)
{
  find (self, FALSE);
}

/* A longer text may still match where the shorter one did. */
static void
text_changed_cb (BrvFindBar *self)
{
  BrvDocument *document = brv_editor_get_document (self->editor);
  BrvPosition start, end;

  if (document == NULL)
    return;
  brv_document_get_bounds (document, &start, &end);
  brv_document_select (document, start, start);
  find (self, TRUE);
}

static void
replace_cb (BrvFindBar *self)
{
  BrvDocument *document = brv_editor_get_editable_document (self->editor);

  if (document != NULL)
    brv_document_replace_match (document, gtk_editable_get_text (self->text),
                                gtk_editable_get_text (self->replacement));
  brv_editor_refresh (self->editor);
}

static void
replace_all_cb (BrvFindBar *self)
{
  BrvDocument *document = brv_editor_get_editable_document (self->editor);
  guint count = document != NULL
                    ? brv_document_replace_all (document, gtk_editable_get_text (self->text),
                                                gtk_editable_get_text (self->replacement))
                    : 0;

  brv_editor_refresh (self->editor);
  brv_show_toast (self,
                  brv_toast_new (ngettext ("%u replacement", "%u replacements", count), count));
}

static void
close_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gtk_widget_grab_focus (GTK_WIDGET (BRV_FIND_BAR (widget)->editor));
  gtk_widget_set_visible (widget, FALSE);
}

void
brv_find_bar_show (BrvFindBar *self, BrvEditor *editor)
{
  self->editor = editor;
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->text));
}

static void
brv_find_bar_class_init (BrvFindBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "editor/brv-find-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvFindBar, text);
  gtk_widget_class_bind_template_child (widget_class, BrvFindBar, replacement);
  gtk_widget_class_bind_template_callback (widget_class, next_cb);
  gtk_widget_class_bind_template_callback (widget_class, previous_cb);
  gtk_widget_class_bind_template_callback (widget_class, text_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, replace_cb);
  gtk_widget_class_bind_template_callback (widget_class, replace_all_cb);
  gtk_widget_class_install_action (widget_class, "find.close", NULL, close_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "find.close", NULL);
}

static void
brv_find_bar_init (BrvFindBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
