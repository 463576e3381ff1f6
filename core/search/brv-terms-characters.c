#include "charset/brv-iso2022-reader.h"
#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"
#include "search/brv-terms.h"

/* The characters that a record has been seen to use. One that is forgotten is merely repeated. */
typedef struct
{
  GString *terms;
  BrvChar recent[251];
} Repertoire;

static void
add_character (Repertoire *self, BrvChar character)
{
  BrvChar *slot = &self->recent[character % G_N_ELEMENTS (self->recent)];

  if (character < 0x80 || *slot == character)
    return;
  *slot = character;
  brv_terms_add_number (self->terms,
                        brv_char_get_set (character) != BRV_SET_NONE ? BRV_KEY_CELL : BRV_KEY_POINT,
                        character);
}

static void
add_letters (Repertoire *self, const GArray *letters, GString *text)
{
  for (guint i = 0; i < letters->len; i++)
    for (guint j = 0; j < brv_letters_at (letters, i)->length; j++)
      add_character (self, brv_letters_at (letters, i)->chars[j]);
  brv_letters_read (brv_letters_at (letters, 0), letters->len, BRV_READ_DEFAULT,
                    g_string_truncate (text, 0));
  for (BrvSpan rest = brv_span_of_string (text); rest.size > 0;)
    add_character (self, brv_unicode_take (&rest));
}

void
brv_terms_add_characters (GString *terms, const BrvRecord *record)
{
  g_autoptr (GString) scratch = g_string_new (NULL);
  g_autoptr (GArray) letters = brv_letters_new ();
  Repertoire self = { terms };
  BrvIso2022Reader reader;

  for (guint i = 0; i < record->n_fields; i++)
    for (BrvSpan rest = brv_record_get_contents (record, i); !brv_span_is_plain (rest);)
      for (brv_stored_reader_init (&reader, brv_span_cut (&rest, BRV_DELIMITER));
           reader.rest.size > 0;)
        {
          brv_iso2022_reader_take_ascii (&reader);
          brv_iso2022_reader_take_stretch (&reader, letters);
          add_letters (&self, letters, scratch);
        }
}
