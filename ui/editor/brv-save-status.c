#include "editor/brv-save-status.h"

#include "widgets/brv-widgets.h"

/* A label lays out all its text, even what it has no room for. */
#define MAX_TITLE_LENGTH 100

struct _BrvSaveStatus
{
  AdwBin parent_instance;

  GtkImage *icon;
  GtkLabel *message;
  GtkWidget *revert;
  GtkWidget *undo;
};

G_DEFINE_FINAL_TYPE (BrvSaveStatus, brv_save_status, ADW_TYPE_BIN)

/* @button is the one to offer, or NULL. */
static void
show (BrvSaveStatus *self, const char *icon_name, const char *message, const GtkWidget *button)
{
  gtk_image_set_from_icon_name (self->icon, icon_name);
  gtk_widget_set_visible (GTK_WIDGET (self->icon), icon_name != NULL);
  gtk_label_set_text (self->message, message);
  gtk_widget_set_visible (self->revert, button == self->revert);
  gtk_widget_set_visible (self->undo, button == self->undo);
}

static void
show_last_save (BrvSaveStatus *self, const BrvLastSave *last)
{
  glong length = MIN (g_utf8_strlen (last->title, -1), MAX_TITLE_LENGTH);
  g_autofree char *title = g_utf8_substring (last->title, 0, length);
  g_autofree char *message = NULL;

  if (last->is_undo)
    message = g_strdup_printf (_ ("“%s” is as it was before"), title);
  else if (last->replaced == NULL)
    message = g_strdup_printf (_ ("Added “%s”"), title);
  else
    message = g_strdup_printf (_ ("Saved “%s”"), title);
  show (self, "object-select-symbolic", message, last->is_undo ? NULL : self->undo);
}

void
brv_save_status_update (BrvSaveStatus *self, BrvDrafts *drafts, BrvDraft *draft)
{
  const BrvLastSave *last = brv_drafts_get_last_save (drafts);
  gboolean is_modified = draft != NULL && brv_draft_is_modified (draft);

  brv_set_css_class (self, "changed", is_modified);
  if (is_modified && draft->error != NULL)
    show (self, "document-edit-symbolic", _ ("Changed"), self->revert);
  else if (is_modified)
    show (self, "document-edit-symbolic", _ ("Changed. Leaving the record saves it"), self->revert);
  else if (brv_drafts_is_saving (drafts))
    show (self, "document-save-symbolic", _ ("Saving…"), NULL);
  else if (last != NULL)
    show_last_save (self, last);
  else if (draft != NULL && draft->id == 0)
    show (self, NULL, _ ("New record, not saved"), NULL);
  else
    show (self, NULL, _ ("No changes"), NULL);
}

static void
brv_save_status_class_init (BrvSaveStatusClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "editor/brv-save-status.ui");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
  gtk_widget_class_bind_template_child (widget_class, BrvSaveStatus, icon);
  gtk_widget_class_bind_template_child (widget_class, BrvSaveStatus, message);
  gtk_widget_class_bind_template_child (widget_class, BrvSaveStatus, revert);
  gtk_widget_class_bind_template_child (widget_class, BrvSaveStatus, undo);
}

static void
brv_save_status_init (BrvSaveStatus *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
