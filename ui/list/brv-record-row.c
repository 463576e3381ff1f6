#include "list/brv-record-row.h"

#include "record/brv-locator.h"
#include "validate/brv-validate.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-record-title.h"
#include "widgets/brv-widgets.h"

/* More than a row can show; laying out the rest would only take time. */
#define SHOWN_LENGTH 80
#define LINE_HEIGHT 1.45 /* In ems. */
#define GAP 6
#define DIM_OPACITY 0.6F

enum
{
  TITLE,
  AUTHOR,
  YEAR,
  WARNING,
  N_TEXTS
};

/* A list view makes some 200 rows, of which a dozen are on screen. So a row has no children to
 * style and measure, and reads its record only when it is drawn. */
struct _BrvRecordRow
{
  GtkWidget parent_instance;

  /* These two are the factory's. */
  BrvLibrary *library;
  BrvRecordList *list;
  guint position;
  PangoLayout *texts[N_TEXTS]; /* NULL until it is read. */
};

G_DEFINE_FINAL_TYPE (BrvRecordRow, brv_record_row, GTK_TYPE_WIDGET)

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

static PangoLayout *
lay_out (BrvRecordRow *self, const char *text, double scale)
{
  g_autofree char *shown = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), SHOWN_LENGTH));
  PangoLayout *layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), shown);
  g_autoptr (PangoAttrList) attributes = brv_fonts_make_attributes (shown);

  if (attributes == NULL)
    attributes = pango_attr_list_new ();
  pango_attr_list_insert (attributes, pango_attr_scale_new (scale));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  return layout;
}

static void
read_record (BrvRecordRow *self, gint64 id)
{
  g_autoptr (BrvRecord) record = brv_library_dup_record (self->library, id);
  gboolean is_faulty = has_errors (record, brv_library_get_schema (self->library));
  g_autofree char *title = brv_record_dup_list_title (record);
  g_autofree char *author = brv_record_dup_part (record, BRV_PART_AUTHOR);
  g_autofree char *year = brv_record_dup_part (record, BRV_PART_YEAR);
  g_autofree char *spoken =
      g_strjoin (". ", title, author, year, is_faulty ? _ ("This record has errors") : NULL, NULL);

  self->texts[TITLE] = lay_out (self, title, 1);
  self->texts[AUTHOR] = lay_out (self, author, 0.88);
  self->texts[YEAR] = lay_out (self, year, 0.88);
  self->texts[WARNING] = lay_out (self, is_faulty ? "⚠\uFE0E" : "", 0.88);
  brv_set_accessible_name (gtk_widget_get_parent (GTK_WIDGET (self)), spoken);
}

static int
get_line_height (BrvRecordRow *self)
{
  const PangoFontDescription *font =
      pango_context_get_font_description (gtk_widget_get_pango_context (GTK_WIDGET (self)));

  return (int) (pango_units_to_double (pango_font_description_get_size (font)) * LINE_HEIGHT);
}

static void
brv_record_row_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                        int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural =
      orientation == GTK_ORIENTATION_VERTICAL ? 2 * get_line_height (BRV_RECORD_ROW (widget)) : 0;
}

static void
draw_text (GtkSnapshot *snapshot, PangoLayout *text, int x, int baseline, const GdkRGBA *color)
{
  int top = baseline - PANGO_PIXELS (pango_layout_get_baseline (text));

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (x, top));
  gtk_snapshot_append_layout (snapshot, text, color);
  gtk_snapshot_restore (snapshot);
}

/* Returns where the room to its left ends. */
static int
draw_at_right (GtkSnapshot *snapshot, PangoLayout *text, int right, int baseline,
               const GdkRGBA *color)
{
  int width;

  pango_layout_get_pixel_size (text, &width, NULL);
  draw_text (snapshot, text, right - width, baseline, color);
  return width > 0 ? right - width - GAP : right;
}

static void
brv_record_row_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  BrvRecordRow *self = BRV_RECORD_ROW (widget);
  const GArray *ids = brv_record_list_get_ids (self->list);
  GdkRGBA color = brv_get_named_color (widget, "window_fg_color");
  GdkRGBA warning = brv_get_named_color (widget, "warning_color");
  int line_height = get_line_height (self);
  int baseline = line_height * 3 / 4;
  int right = gtk_widget_get_width (widget);

  if (self->position >= ids->len)
    return;
  if (self->texts[TITLE] == NULL)
    read_record (self, g_array_index (ids, gint64, self->position));

  pango_layout_set_width (self->texts[TITLE], right * PANGO_SCALE);
  draw_text (snapshot, self->texts[TITLE], 0, baseline, &color);

  baseline += line_height;
  color.alpha *= DIM_OPACITY;
  right = draw_at_right (snapshot, self->texts[YEAR], right, baseline, &color);
  right = draw_at_right (snapshot, self->texts[WARNING], right, baseline, &warning);
  pango_layout_set_width (self->texts[AUTHOR], MAX (right, 0) * PANGO_SCALE);
  draw_text (snapshot, self->texts[AUTHOR], 0, baseline, &color);
}

static void
forget_texts (BrvRecordRow *self)
{
  for (gsize i = 0; i < N_TEXTS; i++)
    g_clear_object (&self->texts[i]);
}

void
brv_record_row_invalidate (BrvRecordRow *self)
{
  forget_texts (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

guint
brv_record_row_get_position (BrvRecordRow *self)
{
  return self->position;
}

static void
setup_cb (GObject *factory, GtkListItem *item)
{
  BrvRecordRow *self = g_object_new (BRV_TYPE_RECORD_ROW, "css-classes",
                                     (const char *[]){ "record-row", "record-text", NULL }, NULL);

  self->library = g_object_get_data (factory, "library");
  self->list = g_object_get_data (factory, "list");
  gtk_list_item_set_child (item, GTK_WIDGET (self));
}

static void
bind_cb (GObject *factory, GtkListItem *item)
{
  BrvRecordRow *self = BRV_RECORD_ROW (gtk_list_item_get_child (item));

  self->position = gtk_list_item_get_position (item);
  brv_record_row_invalidate (self);
}

GtkListItemFactory *
brv_record_row_factory_new (BrvLibrary *library, BrvRecordList *list)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (setup_cb), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cb), NULL);
  g_object_set_data_full (G_OBJECT (factory), "library", g_object_ref (library), g_object_unref);
  g_object_set_data_full (G_OBJECT (factory), "list", g_object_ref (list), g_object_unref);
  return factory;
}

static void
brv_record_row_finalize (GObject *object)
{
  forget_texts (BRV_RECORD_ROW (object));
  G_OBJECT_CLASS (brv_record_row_parent_class)->finalize (object);
}

static void
brv_record_row_class_init (BrvRecordRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_record_row_finalize;
  widget_class->measure = brv_record_row_measure;
  widget_class->snapshot = brv_record_row_snapshot;
}

static void
brv_record_row_init (BrvRecordRow *self)
{
}
