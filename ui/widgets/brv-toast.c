#include "widgets/brv-toast.h"

#include <glib/gi18n.h>

#include "widgets/brv-dialog.h"

void
brv_show_toast (gpointer widget, AdwToast *toast)
{
  g_return_if_fail (GTK_IS_WIDGET (widget));
  g_return_if_fail (ADW_IS_TOAST (toast));

  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (adw_application_window_get_content (
                                   ADW_APPLICATION_WINDOW (brv_get_main_window (widget)))),
                               toast);
}

AdwToast *
brv_toast_new (const char *format, ...)
{
  g_autofree char *title = NULL;
  g_autofree char *markup = NULL;
  va_list arguments;

  va_start (arguments, format);
  title = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  markup = g_markup_escape_text (title, -1);
  return adw_toast_new (markup);
}

AdwToast *
brv_saved_toast_new (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);

  return brv_toast_new (_ ("Saved in “%s”"), name);
}

AdwToast *
brv_batch_toast_new (const BrvBatch *batch)
{
  g_autofree char *summary = brv_batch_describe (batch);
  AdwToast *toast = brv_toast_new ("%s", summary);

  g_object_set (toast, "button-label", _ ("Undo"), "action-name", "win.undo-batch", "action-target",
                g_variant_new_int64 (batch->id), NULL);
  return toast;
}
