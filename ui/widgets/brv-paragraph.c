#include "widgets/brv-paragraph.h"

#include "widgets/brv-compat.h"
#include "widgets/brv-widgets.h"

#define LEAST_WIDTH 40

struct _BrvParagraph
{
  GtkWidget parent_instance;

  PangoLayout *layout;
};

G_DEFINE_FINAL_TYPE (BrvParagraph, brv_paragraph, GTK_TYPE_WIDGET)

void
brv_paragraph_set_markup (BrvParagraph *self, const char *markup)
{
  pango_layout_set_markup (self->layout, markup, -1);
  brv_set_accessible_name (self, brv_paragraph_get_text (self));
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

const char *
brv_paragraph_get_text (BrvParagraph *self)
{
  return pango_layout_get_text (self->layout);
}

static GtkSizeRequestMode
brv_paragraph_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* Containers ask for the height at the least width too, which only they could use. */
static void
brv_paragraph_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                       int *natural, int *minimum_baseline, int *natural_baseline)
{
  BrvParagraph *self = BRV_PARAGRAPH (widget);

  *minimum = orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : 0;
  if (orientation == GTK_ORIENTATION_VERTICAL && for_size > LEAST_WIDTH)
    {
      pango_layout_set_width (self->layout, for_size * PANGO_SCALE);
      pango_layout_get_pixel_size (self->layout, NULL, minimum);
    }
  *natural = *minimum;
}

static void
brv_paragraph_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  BrvParagraph *self = BRV_PARAGRAPH (widget);
  GdkRGBA color = brv_get_text_color (widget);

  pango_layout_set_width (self->layout, gtk_widget_get_width (widget) * PANGO_SCALE);
  gtk_snapshot_append_layout (snapshot, self->layout, &color);
}

static void
brv_paragraph_finalize (GObject *object)
{
  g_object_unref (BRV_PARAGRAPH (object)->layout);
  G_OBJECT_CLASS (brv_paragraph_parent_class)->finalize (object);
}

static void
brv_paragraph_class_init (BrvParagraphClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_paragraph_finalize;
  widget_class->get_request_mode = brv_paragraph_get_request_mode;
  widget_class->measure = brv_paragraph_measure;
  widget_class->snapshot = brv_paragraph_snapshot;
  gtk_widget_class_set_css_name (widget_class, "paragraph");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_LABEL);
}

static void
brv_paragraph_init (BrvParagraph *self)
{
  self->layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  pango_layout_set_wrap (self->layout, PANGO_WRAP_WORD_CHAR);
}
