#include "rewrite/brv-positions.h"

#include "rewrite/brv-decoded-text.h"

static void
append_letters (const BrvDecodedText *value, gsize start, gsize end, GString *pieces)
{
  gsize count = brv_decoded_text_count_letters (value);

  brv_append (pieces, brv_decoded_text_get_piece (value, MIN (start, count), MIN (end, count)));
  for (gsize i = MAX (start, count); i < end; i++)
    g_string_append_c (pieces, ' ');
}

void
brv_positions_append_copy (const BrvLocator *place, BrvSpan value, GString *out)
{
  g_autoptr (BrvDecodedText) letters = brv_decoded_text_new ();
  g_autoptr (GString) pieces = g_string_new (NULL);

  brv_decoded_text_read (letters, value);
  append_letters (letters, place->start, place->start + place->length, pieces);
  brv_decoded_text_join_pieces (brv_span_of_string (pieces), out);
}

void
brv_positions_append_changed (const BrvLocator *place, BrvSpan value, const char *text,
                              GString *out)
{
  g_autoptr (BrvDecodedText) letters = brv_decoded_text_new ();
  g_autoptr (GString) pieces = g_string_new (NULL);

  brv_decoded_text_read (letters, value);
  append_letters (letters, 0, place->start, pieces);
  g_string_append (pieces, text);
  append_letters (letters, place->start + place->length, brv_decoded_text_count_letters (letters),
                  pieces);
  brv_decoded_text_join_pieces (brv_span_of_string (pieces), out);
}
