#include "editor/brv-card.h"

#include "charset/brv-unicode.h"
#include "flavour/brv-isbd.h"
#include "widgets/brv-fonts.h"

/* A card above the editor shows a few lines, and is made anew as one types. */
#define SHOWN_SIZE 3000
#define LINE_HEIGHT 22

static void
append_text (GString *markup, const char *text, gsize limit)
{
  for (BrvSpan rest = brv_span_of_text (text); rest.size > 0;)
    {
      BrvSpan letter = brv_unicode_take_letter (&rest);
      const char *family = brv_fonts_find_substitute ((const char *) letter.data, letter.size);
      g_autofree char *plain = g_strndup ((const char *) letter.data, letter.size);
      g_autofree char *piece =
          family != NULL ? g_markup_printf_escaped ("<span face='%s'>%s</span>", family, plain)
                         : g_markup_escape_text (plain, -1);

      g_string_append (markup, piece);
      if (markup->len >= limit && rest.size > 0)
        {
          g_string_append (markup, "…");
          return;
        }
    }
}

static const char *
get_attributes (const BrvIsbdParagraph *paragraph)
{
  if (paragraph->part == BRV_ISBD_HEADING)
    return " weight='bold'";
  return paragraph->part == BRV_ISBD_BODY ? "" : " size='small'";
}

static char *
make_markup (const BrvRecord *record, gsize limit)
{
  g_autoptr (GArray) paragraphs = brv_isbd_make_card (record);
  GString *markup = g_string_new (NULL);

  for (guint i = 0; i < paragraphs->len && markup->len < limit; i++)
    {
      const BrvIsbdParagraph *paragraph = &g_array_index (paragraphs, BrvIsbdParagraph, i);

      g_string_append_printf (markup, "%s<span%s>", i > 0 ? "\n" : "", get_attributes (paragraph));
      append_text (markup, paragraph->text, limit);
      g_string_append (markup, "</span>");
    }
  return g_string_free (markup, FALSE);
}

char *
brv_card_dup_markup (const BrvRecord *record)
{
  return make_markup (record, G_MAXSIZE);
}

void
brv_card_show (BrvParagraph *card, const BrvRecord *record)
{
  g_autofree char *text = make_markup (record, SHOWN_SIZE);
  g_autofree char *markup =
      g_strdup_printf ("<span line_height='%d'>%s</span>", LINE_HEIGHT * PANGO_SCALE, text);

  brv_paragraph_set_markup (card, markup);
}
