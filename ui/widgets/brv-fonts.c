#include "widgets/brv-fonts.h"

#include <hb.h>

#include "charset/brv-speller.h"
#include "charset/brv-unicode.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-settings.h"

/* The one font known to cover all the sets and to place their marks. */
#define FULLEST_FAMILY "Gentium Plus"
#define EDITOR_PIXELS 17
#define EDITOR_LINE_PIXELS 26

static struct
{
  PangoContext *context;
  GtkCssProvider *css;
  PangoFont *chosen;
  GHashTable *substitutes; /* By letter; "" where none is needed. */
} fonts;

typedef struct
{
  const char *letter;
  const char *family;
} Search;

static PangoFontDescription *
describe (const char *family)
{
  PangoFontDescription *description = pango_font_description_new ();

  pango_font_description_set_family (description, family);
  pango_font_description_set_size (description, 12 * PANGO_SCALE);
  return description;
}

static PangoFont *
load_font (const char *family)
{
  g_autoptr (PangoFontDescription) description = describe (family);

  return pango_context_load_font (fonts.context, description);
}

/* Shaping, unlike a look at the font's characters, finds a letter that it can build from parts. */
static gboolean
can_shape (PangoFont *font, const char *letter)
{
  hb_buffer_t *buffer = hb_buffer_create ();
  gboolean is_whole = font != NULL;
  const hb_glyph_info_t *glyphs;
  guint n_glyphs = 0;

  hb_buffer_add_utf8 (buffer, letter, -1, 0, -1);
  hb_buffer_guess_segment_properties (buffer);
  if (font != NULL)
    hb_shape (pango_font_get_hb_font (font), buffer, NULL, 0);
  glyphs = hb_buffer_get_glyph_infos (buffer, &n_glyphs);
  for (guint i = 0; i < n_glyphs; i++)
    is_whole &= glyphs[i].codepoint != 0;
  hb_buffer_destroy (buffer);
  return is_whole;
}

static gboolean
try_font_cb (PangoFontset *fontset, PangoFont *font, gpointer user_data)
{
  Search *search = user_data;

  if (can_shape (font, search->letter))
    {
      g_autoptr (PangoFontDescription) description = pango_font_describe (font);

      search->family = g_intern_string (pango_font_description_get_family (description));
    }
  return search->family[0] != 0;
}

static const char *
search_for_family (const char *letter)
{
  g_autoptr (PangoFontDescription) description = describe (FULLEST_FAMILY);
  PangoFontset *fontset =
      pango_context_load_fontset (fonts.context, description, pango_language_get_default ());
  Search search = { .letter = letter, .family = "" };

  if (fontset != NULL)
    pango_fontset_foreach (fontset, try_font_cb, &search);
  g_clear_object (&fontset);
  return search.family;
}

/* Other scripts are left to Pango, which knows their languages and keeps their words in one font.
 */
static gboolean
is_ours_to_check (gunichar base)
{
  GUnicodeScript script = g_unichar_get_script (base);

  return base < 0x590 || base == BRV_DOTTED_CIRCLE || script == G_UNICODE_SCRIPT_LATIN
         || script == G_UNICODE_SCRIPT_GREEK || script == G_UNICODE_SCRIPT_CYRILLIC;
}

const char *
brv_fonts_find_substitute (const char *letter, gsize size)
{
  g_autofree char *key = NULL;
  const char *family;

  if (size < 2 || !is_ours_to_check (g_utf8_get_char (letter)))
    return NULL;
  key = g_strndup (letter, size);
  family = g_hash_table_lookup (fonts.substitutes, key);
  if (family == NULL)
    {
      family = can_shape (fonts.chosen, key) ? "" : search_for_family (key);
      g_hash_table_insert (fonts.substitutes, g_steal_pointer (&key), (gpointer) family);
    }
  return family[0] != 0 ? family : NULL;
}

PangoAttrList *
brv_fonts_make_attributes (const char *text)
{
  PangoAttrList *attributes = NULL;

  for (BrvSpan rest = brv_span_of_text (text); rest.size > 0;)
    {
      BrvSpan letter = brv_unicode_take_letter (&rest);
      const char *family = brv_fonts_find_substitute ((const char *) letter.data, letter.size);
      PangoAttribute *attribute;

      if (family == NULL)
        continue;
      if (attributes == NULL)
        attributes = pango_attr_list_new ();
      attribute = pango_attr_family_new (family);
      attribute->start_index = (const char *) letter.data - text;
      attribute->end_index = attribute->start_index + letter.size;
      pango_attr_list_insert (attributes, attribute);
    }
  return attributes;
}

void
brv_fonts_set_label (GtkLabel *label, const char *text)
{
  g_autoptr (PangoAttrList) attributes = brv_fonts_make_attributes (text);

  gtk_label_set_text (label, text);
  gtk_label_set_attributes (label, attributes);
}

char *
brv_fonts_dup_missing (const char *family, guint *out_count)
{
  g_autoptr (PangoFont) font = load_font (family);
  GString *missing = g_string_new (NULL);

  *out_count = 0;
  for (const BrvSet *set = brv_stored_sets; *set != BRV_SET_NONE; set++)
    for (guint code = 0x21; code < 0x7F; code++)
      {
        const BrvCell *cell = &brv_charsets[*set].cells[code];
        char character[7] = { 0 };

        g_unichar_to_utf8 (cell->code_point, character);
        if (cell->kind == BRV_CELL_UNASSIGNED || can_shape (font, character))
          continue;
        g_string_append_printf (missing, "%s%s%s", (*out_count)++ > 0 ? " " : "",
                                cell->kind == BRV_CELL_DIACRITIC ? "◌" : "", character);
      }
  return g_string_free (missing, FALSE);
}

static void
settings_changed_cb (GSettings *settings)
{
  g_autofree char *family = g_settings_get_string (settings, "font");
  g_autofree char *css = NULL;
  int zoom = g_settings_get_int (settings, "zoom");

  g_clear_object (&fonts.chosen);
  fonts.chosen = load_font (family);
  g_hash_table_remove_all (fonts.substitutes);

  css = g_strdup_printf (".record-text { font-family: \"%s\", \"" FULLEST_FAMILY
                         "\"; } .zoomed { font-size: %dpx; line-height: %dpx; }",
                         g_strdelimit (family, "\"\\\n\r\f", ' '), EDITOR_PIXELS * zoom / 100,
                         EDITOR_LINE_PIXELS * zoom / 100);
  brv_load_css (fonts.css, css);
}

void
brv_fonts_init (void)
{
  fonts.context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  fonts.substitutes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  fonts.css = gtk_css_provider_new ();
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (fonts.css),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);

  g_signal_connect (brv_settings_get (), "changed::font", G_CALLBACK (settings_changed_cb), NULL);
  g_signal_connect (brv_settings_get (), "changed::zoom", G_CALLBACK (settings_changed_cb), NULL);
  settings_changed_cb (brv_settings_get ());
}
