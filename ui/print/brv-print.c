#include "print/brv-print.h"

#include "catalog/brv-target.h"
#include "editor/brv-card.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

/* In points. */
#define FONT_SIZE 11
#define MARGIN 30
#define GAP 24

/* Where a page starts: a card that is taller than a page goes on at one of its lines. */
typedef struct
{
  guint card;
  int line;
} Start;

typedef struct
{
  BrvLibrary *library;
  GArray *ids;
  GArray *starts;
  Start next; /* How far pagination has come. */
  GWeakRef parent;
  GError *refusal; /* Why it was cancelled, if not by the user. */
} Printing;

static PangoLayout *
lay_out (Printing *self, GtkPrintContext *context, guint card)
{
  g_autoptr (BrvRecord) record =
      brv_library_dup_record (self->library, g_array_index (self->ids, gint64, card));
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  g_autofree char *family = g_settings_get_string (brv_settings_get (), "font");
  g_autofree char *markup = brv_card_dup_markup (record);
  PangoLayout *layout = gtk_print_context_create_pango_layout (context);

  pango_font_description_set_family (font, family);
  pango_font_description_set_size (font, FONT_SIZE * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (
      layout, pango_units_from_double (gtk_print_context_get_width (context) - 2 * MARGIN));
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_auto_dir (layout, FALSE);
  pango_layout_set_markup (layout, markup, -1);
  return layout;
}

static void
draw_rule (cairo_t *cairo, double y, double width)
{
  cairo_set_line_width (cairo, 0.3);
  cairo_move_to (cairo, MARGIN, y);
  cairo_line_to (cairo, width - MARGIN, y);
  cairo_stroke (cairo);
}

/* Sets the lines that fit, from at->line on. Returns whether that was all of them. */
static gboolean
set_lines (PangoLayout *layout, Start *at, double *y, double bottom, cairo_t *cairo)
{
  for (const GSList *link = g_slist_nth (pango_layout_get_lines_readonly (layout), at->line);
       link != NULL; link = link->next, at->line++)
    {
      PangoRectangle extents;

      pango_layout_line_get_extents (link->data, NULL, &extents);
      if (*y > MARGIN && *y + pango_units_to_double (extents.height) > bottom)
        return FALSE;
      if (cairo != NULL)
        {
          cairo_move_to (cairo, MARGIN, *y - pango_units_to_double (extents.y));
          pango_cairo_show_layout_line (cairo, link->data);
        }
      *y += pango_units_to_double (extents.height);
    }
  return TRUE;
}

/* Fills a page, drawing it unless @cairo is NULL. Returns where the next one starts. */
static Start
set_page (Printing *self, GtkPrintContext *context, Start at, cairo_t *cairo)
{
  double bottom = gtk_print_context_get_height (context) - MARGIN;

  for (double y = MARGIN; at.card < self->ids->len; at = (Start){ .card = at.card + 1 })
    {
      g_autoptr (PangoLayout) layout = lay_out (self, context, at.card);
      int height;

      pango_layout_get_size (layout, NULL, &height);
      if (y > MARGIN && y + pango_units_to_double (height) > bottom)
        break;
      if (y > MARGIN && cairo != NULL)
        draw_rule (cairo, y - GAP / 2.0, gtk_print_context_get_width (context));
      if (!set_lines (layout, &at, &y, bottom, cairo))
        break;
      y += GAP;
    }
  return at;
}

/* GTK calls this again and again, and keeps the window alive in between. */
static gboolean
paginate_cb (GtkPrintOperation *operation, GtkPrintContext *context, Printing *self)
{
  g_array_append_val (self->starts, self->next);
  self->next = set_page (self, context, self->next, NULL);
  gtk_print_operation_set_n_pages (operation, (int) self->starts->len);
  return self->next.card == self->ids->len;
}

/* The print dialog has a “Print to File” of its own. */
static gboolean
check_chosen_file (GtkPrintOperation *operation, GError **error)
{
  GtkPrintSettings *settings = gtk_print_operation_get_print_settings (operation);
  const char *uri =
      settings != NULL ? gtk_print_settings_get (settings, GTK_PRINT_SETTINGS_OUTPUT_URI) : NULL;
  g_autofree char *path = uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;

  return brv_target_check (path, error);
}

static void
begin_cb (GtkPrintOperation *operation, GtkPrintContext *context, Printing *self)
{
  g_clear_error (&self->refusal);
  if (!check_chosen_file (operation, &self->refusal))
    gtk_print_operation_cancel (operation);
  g_array_set_size (self->starts, 0);
  self->next = (Start){ 0 };
}

static void
draw_page_cb (GtkPrintOperation *operation, GtkPrintContext *context, int page, Printing *self)
{
  set_page (self, context, g_array_index (self->starts, Start, page),
            gtk_print_context_get_cairo_context (context));
}

static void
done_cb (GtkPrintOperation *operation, GtkPrintOperationResult result, Printing *self)
{
  g_autoptr (GtkWidget) parent = g_weak_ref_get (&self->parent);
  g_autoptr (GError) error = g_steal_pointer (&self->refusal);
  g_autofree char *path = NULL;

  g_object_get (operation, "export-filename", &path, NULL);
  if (result == GTK_PRINT_OPERATION_RESULT_APPLY && path != NULL && parent != NULL)
    brv_show_toast (parent, brv_saved_toast_new (path));
  if (result == GTK_PRINT_OPERATION_RESULT_ERROR && error == NULL)
    gtk_print_operation_get_error (operation, &error);
  if (error != NULL && parent != NULL)
    brv_show_error (parent, _ ("Could Not Print"), error);
}

static void
printing_free (gpointer data)
{
  Printing *self = data;

  g_object_unref (self->library);
  g_array_unref (self->ids);
  g_array_unref (self->starts);
  g_clear_error (&self->refusal);
  g_weak_ref_clear (&self->parent);
  g_free (self);
}

void
brv_print_cards (GtkWindow *parent, BrvLibrary *library, GArray *ids, const char *pdf_path)
{
  g_autoptr (GtkPrintOperation) operation = NULL;
  g_autoptr (GError) error = NULL;
  Printing *self;

  g_return_if_fail (GTK_IS_WINDOW (parent));
  g_return_if_fail (BRV_IS_LIBRARY (library));
  g_return_if_fail (ids != NULL);

  if (!brv_target_check (pdf_path, &error))
    {
      brv_show_error (parent, _ ("Could Not Print"), error);
      return;
    }
  self = g_new0 (Printing, 1);
  self->library = g_object_ref (library);
  self->ids = g_array_ref (ids);
  self->starts = g_array_new (FALSE, FALSE, sizeof (Start));
  g_weak_ref_init (&self->parent, parent);

  operation = g_object_new (GTK_TYPE_PRINT_OPERATION, "unit", GTK_UNIT_POINTS, "allow-async", TRUE,
                            "show-progress", TRUE, "embed-page-setup", TRUE, "export-filename",
                            pdf_path, NULL);
  g_object_set_data_full (G_OBJECT (operation), "printing", self, printing_free);
  g_signal_connect (operation, "begin-print", G_CALLBACK (begin_cb), self);
  g_signal_connect (operation, "paginate", G_CALLBACK (paginate_cb), self);
  g_signal_connect (operation, "draw-page", G_CALLBACK (draw_page_cb), self);
  g_signal_connect (operation, "done", G_CALLBACK (done_cb), self);
  gtk_print_operation_run (operation,
                           pdf_path != NULL ? GTK_PRINT_OPERATION_ACTION_EXPORT
                                            : GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                           parent, NULL);
}
