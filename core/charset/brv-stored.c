#include "charset/brv-stored.h"

#include <glib/gi18n.h>

#include "charset/brv-iso2022-reader.h"
#include "charset/brv-iso2022-writer.h"
#include "charset/brv-unicode.h"
#include "charset/brv-variants.h"

/* Working space that a thread reuses from value to value. */
typedef struct
{
  GArray *letters;
  GString *text;
} Scratch;

static void
scratch_free (gpointer data)
{
  Scratch *self = data;

  g_array_unref (self->letters);
  g_string_free (self->text, TRUE);
  g_free (self);
}

static Scratch *
get_scratch (void)
{
  static GPrivate cache = G_PRIVATE_INIT (scratch_free);
  Scratch *self = g_private_get (&cache);

  if (self == NULL)
    {
      self = g_new (Scratch, 1);
      *self = (Scratch){ .letters = brv_letters_new (), .text = g_string_new (NULL) };
      g_private_set (&cache, self);
    }
  return self;
}

void
brv_stored_reader_init (BrvIso2022Reader *reader, BrvSpan stored)
{
  brv_iso2022_reader_init (reader, BRV_DIALECT_DESIGNATE, BRV_DESIGNATIONS (BRV_SET_ISO5426), NULL);
  brv_iso2022_reader_feed (reader, stored);
}

void
brv_stored_writer_init (BrvIso2022Writer *writer, GString *out)
{
  brv_iso2022_writer_init (writer, BRV_DIALECT_DESIGNATE, BRV_DESIGNATIONS (BRV_SET_ISO5426), out);
}

/* One of no length where the spelling depends on the record, as that of a diaeresis does. */
static const BrvLetter *
spell_alone (BrvSpan character)
{
  static const BrvLetter none;
  g_autoptr (GArray) letters = brv_letters_new ();

  brv_speller_spell (&(BrvSpelling){ .sets = brv_stored_sets, .umlaut = BRV_UMLAUT_NEVER },
                     character, letters);
  return letters->len == 1 && !brv_letter_has (brv_letters_at (letters, 0), BRV_CHAR_TREMA)
             ? brv_letter_intern (brv_letters_at (letters, 0))
             : &none;
}

/* A character without marks after it is always spelt alike, so that is worked out once. */
static const BrvLetter *
take_known_letter (BrvSpan *text)
{
  static const BrvLetter *known[0x10000];
  BrvSpan rest = *text;
  gunichar point = brv_unicode_take (&rest);
  const BrvLetter *letter;

  if (point >= G_N_ELEMENTS (known) || brv_unicode_is_mark (point)
      || (rest.size > 0 && brv_unicode_is_mark (brv_unicode_peek (rest))))
    return NULL;
  letter = g_atomic_pointer_get (&known[point]);
  if (letter == NULL)
    {
      letter = spell_alone (brv_span (text->data, text->size - rest.size));
      g_atomic_pointer_set (&known[point], letter);
    }
  if (letter->length == 0)
    return NULL;
  *text = rest;
  return letter;
}

void
brv_stored_from_unicode (BrvSpan text, BrvUmlaut umlaut, GString *out)
{
  BrvSpelling spelling = {
    .sets = brv_stored_sets, .umlaut = umlaut, .is_compatible = FALSE, .is_lenient = FALSE
  };
  Scratch *scratch = get_scratch ();
  BrvIso2022Writer writer;

  g_string_truncate (scratch->text, 0);
  brv_append (scratch->text, text);
  brv_variants_unify (scratch->text, 0);
  text = brv_span_of_string (scratch->text);

  brv_stored_writer_init (&writer, out);
  while (text.size > 0)
    {
      gsize ascii = text.size - brv_span_skip_plain (text).size;
      const BrvLetter *letter;

      /* The last ASCII letter may be the base of marks that follow it. */
      if (ascii > 0 && ascii < text.size
          && brv_unicode_is_mark (brv_unicode_peek (brv_span_from (text, ascii))))
        ascii--;
      if (ascii > 0)
        {
          brv_iso2022_writer_put_ascii (&writer, brv_span_slice (text, 0, ascii));
          text = brv_span_from (text, ascii);
          continue;
        }

      letter = take_known_letter (&text);
      if (letter != NULL)
        brv_iso2022_writer_put_letters (&writer, letter, 1);
      else
        {
          g_array_set_size (scratch->letters, 0);
          brv_speller_spell (&spelling, brv_speller_take_group (&text), scratch->letters);
          brv_iso2022_writer_put_letters (&writer, brv_letters_at (scratch->letters, 0),
                                          scratch->letters->len);
        }
    }
  brv_iso2022_writer_finish (&writer);
}

void
brv_stored_check_letters (const GArray *letters, gboolean are_kept, BrvReport *report)
{
  for (guint i = 0; i < letters->len && report != NULL; i++)
    {
      const BrvLetter *letter = brv_letters_at (letters, i);
      BrvChar base = brv_letter_get_base (letter);

      if (base == 0)
        brv_report_add (report, BRV_SEVERITY_NOTICE, "mark-without-letter",
                        _ ("The diacritic %02X has no letter after it"),
                        brv_char_get_byte (letter->chars[letter->length - 1]));
      else if (brv_char_is_unassigned (base) && are_kept)
        brv_report_add (report, BRV_SEVERITY_NOTICE, "unassigned-byte",
                        _ ("Byte %02X is unassigned in ISO 5426; it is kept as it is"),
                        brv_char_get_byte (base));
      else if (brv_char_is_unassigned (base))
        brv_report_add (report, BRV_SEVERITY_WARNING, "unassigned-byte",
                        _ ("Byte %02X is unassigned in ISO 5426; replaced by U+FFFD"),
                        brv_char_get_byte (base));
    }
}

void
brv_stored_read_unicode (BrvIso2022Reader *reader, BrvReadFlags flags, GString *out,
                         BrvReport *report)
{
  GArray *letters = get_scratch ()->letters;

  while (reader->rest.size > 0)
    {
      brv_iso2022_reader_read_bare (reader, out);
      brv_iso2022_reader_take_stretch (reader, letters);
      brv_stored_check_letters (letters, FALSE, report);
      brv_letters_read (brv_letters_at (letters, 0), letters->len, flags, out);
    }
}

void
brv_stored_to_unicode (BrvSpan stored, BrvReadFlags flags, GString *out, BrvReport *report)
{
  BrvIso2022Reader reader;

  brv_stored_reader_init (&reader, stored);
  brv_stored_read_unicode (&reader, flags, out, report);
}

char *
brv_stored_dup_plain_text (BrvSpan stored)
{
  g_autoptr (GString) text = g_string_new (NULL);
  GString *plain = g_string_sized_new (stored.size);

  brv_stored_to_unicode (stored, BRV_READ_DEFAULT, text, NULL);
  for (BrvSpan rest = brv_span_of_string (text); rest.size > 0;)
    {
      gunichar point = brv_unicode_take (&rest);

      if (!brv_unicode_is_control (point))
        g_string_append_unichar (plain, point);
      else if (g_unichar_isspace (point))
        g_string_append_c (plain, ' ');
    }
  return g_string_free (plain, FALSE);
}

void
brv_stored_to_letters (BrvSpan stored, GArray *letters)
{
  BrvIso2022Reader reader;
  BrvLetter letter = { 0 };

  brv_stored_reader_init (&reader, stored);
  while (brv_iso2022_reader_take_letter (&reader, &letter))
    g_array_append_val (letters, letter);
}

void
brv_stored_from_letters (const BrvLetter *letters, guint length, GString *out)
{
  BrvIso2022Writer writer;

  brv_stored_writer_init (&writer, out);
  brv_iso2022_writer_put_letters (&writer, letters, length);
  brv_iso2022_writer_finish (&writer);
}
