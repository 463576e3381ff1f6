#include "charset/brv-encoder.h"

#include <glib/gi18n.h>

#include "charset/brv-code-page.h"
#include "charset/brv-iso2022-reader.h"
#include "charset/brv-iso2022-writer.h"
#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"

BrvEncoder *
brv_encoder_new (const BrvEncodeOptions *options, BrvReport *report)
{
  BrvEncoder *self = g_new0 (BrvEncoder, 1);

  self->options = *options;
  self->designations = brv_encoding_get_designations (options->encoding);
  self->report = report;
  self->lacks_ascii = brv_code_page_lacks_ascii (options->encoding);
  self->letters = brv_letters_new ();
  self->respelt = brv_letters_new ();
  self->text = g_string_new (NULL);
  return self;
}

void
brv_encoder_free (BrvEncoder *self)
{
  g_array_unref (self->letters);
  g_array_unref (self->respelt);
  g_string_free (self->text, TRUE);
  g_clear_pointer (&self->shortcuts, brv_shortcuts_free);
  g_free (self);
}

static BrvVariants
get_variants (const BrvEncoder *self)
{
  return (self->origin & ~self->options.chosen_variants) | self->options.variants;
}

static gboolean
is_marc8 (const BrvEncoder *self)
{
  return brv_encoding_is_marc8 (self->options.encoding);
}

/* MARC-8's order of marks goes with the name of the encoding, since its reader must know it too. */
static gboolean
is_compatible (const BrvEncoder *self)
{
  return is_marc8 (self) ? self->options.encoding->is_innermost_first : self->options.is_compatible;
}

/* Writes all of a text in NFC, or returns FALSE and writes nothing. */
static gboolean
try_put (BrvEncoder *self, BrvSpan text, gboolean is_lenient)
{
  BrvSpelling spelling = { .sets = self->options.encoding->sets,
                           .umlaut = BRV_UMLAUT_ALWAYS,
                           .is_compatible = is_compatible (self),
                           .is_lenient = is_lenient };

  if (self->options.encoding->kind == BRV_ENCODING_CODE_PAGE)
    return brv_code_page_write (self->options.encoding, text, self->writer.out);

  if (is_marc8 (self) && text.size == 3
      && (brv_unicode_peek (text) == 0x200C || brv_unicode_peek (text) == 0x200D))
    {
      g_string_append_c (self->writer.out, brv_unicode_peek (text) == 0x200D ? 0x8D : 0x8E);
      return TRUE;
    }
  g_array_set_size (self->respelt, 0);
  while (text.size > 0)
    if (!brv_speller_spell_group (&spelling, brv_speller_take_group (&text), self->respelt))
      return FALSE;
  brv_iso2022_writer_put_letters (&self->writer, brv_letters_at (self->respelt, 0),
                                  self->respelt->len);
  return TRUE;
}

/* Drops marks, from the outermost inward, until the letter fits. */
static gboolean
try_put_with_fewer_marks (BrvEncoder *self, BrvSpan letter)
{
  g_autoptr (GString) parts = g_string_new_len ((const char *) letter.data, (gssize) letter.size);
  g_autoptr (GString) attempt = g_string_new (NULL);

  brv_unicode_normalize (parts, 0, BRV_NORMAL_FORM_D);
  g_string_truncate (
      parts, g_utf8_offset_to_pointer (parts->str,
                                       MIN (g_utf8_strlen (parts->str, -1), BRV_LETTER_MAX_MARKS))
                 - parts->str);
  while (TRUE)
    {
      const char *last = g_utf8_prev_char (parts->str + parts->len);

      g_string_assign (attempt, parts->str);
      brv_unicode_normalize (attempt, 0, BRV_NORMAL_FORM_C);
      if (!brv_unicode_is_tie (g_utf8_get_char (last))
          && try_put (self, brv_span_of_string (attempt), TRUE))
        return TRUE;
      if (last == parts->str || !brv_unicode_is_mark (g_utf8_get_char (last)))
        return FALSE;
      g_string_truncate (parts, last - parts->str);
    }
}

static void
put_approximation (BrvEncoder *self, BrvSpan letter)
{
  g_autofree char *text = g_strndup ((const char *) letter.data, letter.size);
  g_autofree char *romanized = NULL;
  g_autofree char *ascii = NULL;

  if (try_put_with_fewer_marks (self, letter) || brv_unicode_is_control (brv_unicode_peek (letter)))
    return;
  romanized = brv_unicode_romanize (g_str_equal (text, "€") ? "EUR" : text);
  if (try_put (self, brv_span_of_text (romanized), TRUE))
    return;
  ascii = g_str_to_ascii (romanized, "C");
  if (self->lacks_ascii)
    {
      g_strdelimit (ascii, "[{", '(');
      g_strdelimit (ascii, "]}", ')');
    }
  try_put (self, brv_span_of_text (ascii), TRUE);
}

static void
put_references (BrvEncoder *self, BrvSpan letter)
{
  while (letter.size > 0)
    {
      BrvSpan character = letter;
      gunichar point = brv_unicode_take (&letter);
      char reference[sizeof "&#x10FFFF;"];

      character.size -= letter.size;
      if (!brv_unicode_is_mark (point) && try_put (self, character, FALSE))
        continue;
      g_snprintf (reference, sizeof reference, "&#x%04X;", point);
      try_put (self, brv_span_of_text (reference), FALSE);
    }
}

static void
report_letter (BrvEncoder *self, BrvSpan letter, BrvSeverity severity, const char *rule,
               const char *outcome)
{
  g_autofree char *subject = brv_printable ((const char *) letter.data, (gssize) letter.size);
  g_autofree char *code_points = brv_unicode_dup_code_points (letter);
  /* Translators: a letter, its code points, an encoding, and what was done about it. */
  g_autofree char *message = g_strdup_printf (_ ("“%s” (%s) is not in %s%s"), subject, code_points,
                                              self->options.encoding->name, outcome);

  if (self->report != NULL)
    brv_report_add_problem (self->report, &(BrvProblem){ .place = self->report->place,
                                                         .severity = severity,
                                                         .rule = rule,
                                                         .message = message,
                                                         .subject = subject });
}

static void
put_unmappable (BrvEncoder *self, BrvSpan letter)
{
  switch (self->options.unmappable)
    {
    case BRV_UNMAPPABLE_APPROXIMATE:
      put_approximation (self, letter);
      report_letter (self, letter, BRV_SEVERITY_WARNING, "unmappable", _ ("; it was approximated"));
      break;
    case BRV_UNMAPPABLE_REFERENCE:
      /* References are part of MARC-8, so there nothing is lost. */
      put_references (self, letter);
      report_letter (self, letter, is_marc8 (self) ? BRV_SEVERITY_NOTICE : BRV_SEVERITY_WARNING,
                     "unmappable", _ ("; it was written as a numeric reference"));
      break;
    case BRV_UNMAPPABLE_FAIL:
    default:
      self->n_failed++;
      report_letter (self, letter, BRV_SEVERITY_ERROR, "unmappable", "");
    }
}

static gboolean
try_put_unified (BrvEncoder *self, BrvSpan group)
{
  g_autoptr (GString) unified = g_string_new_len ((const char *) group.data, (gssize) group.size);

  return brv_unicode_unify_ideographs (unified, 0)
         && try_put (self, brv_span_of_string (unified), FALSE);
}

static void
put_group (BrvEncoder *self, BrvSpan group)
{
  /* MARC-8 can say exactly what it lacks, which beats a look-alike. */
  gboolean is_exact = is_marc8 (self) && self->options.unmappable == BRV_UNMAPPABLE_REFERENCE;

  if (try_put (self, group, FALSE))
    return;
  if (!is_exact && (try_put (self, group, TRUE) || try_put_unified (self, group)))
    {
      report_letter (self, group, BRV_SEVERITY_NOTICE, "near-character",
                     _ ("; its near equivalent was written"));
      return;
    }
  while (group.size > 0)
    {
      BrvSpan letter = brv_unicode_take_letter (&group);

      if (!try_put (self, letter, FALSE))
        put_unmappable (self, letter);
    }
}

static gboolean
has_just_put_ampersand (const BrvEncoder *self)
{
  const GString *out = self->writer.out;

  return out->len > 0 && out->str[out->len - 1] == '&'
         && self->writer.designations.g[0] == BRV_SET_ISO646;
}

/* The fill character keeps its byte wherever that cannot be taken for a letter of a word. */
static gboolean
starts_with_fill (BrvSpan text, guint8 before)
{
  guint8 after = text.size > 1 ? text.data[1] : ' ';

  return text.data[0] == '|' && before < 0x80 && !g_ascii_isalpha (before) && after < 0x80
         && !g_ascii_islower (after);
}

static void
put_each_group (BrvEncoder *self, BrvSpan text)
{
  guint8 before = ' ';

  while (text.size > 0)
    {
      gboolean is_fill = starts_with_fill (text, before);
      BrvSpan group = brv_speller_take_group (&text);

      if (is_fill)
        brv_iso2022_writer_put_ascii (&self->writer, group);
      else
        put_group (self, group);
      before = group.data[group.size - 1];
    }
}

static void
put_unicode (BrvEncoder *self, BrvSpan text)
{
  if (self->lacks_ascii)
    {
      put_each_group (self, text);
      return;
    }
  while (text.size > 0)
    {
      gsize ascii = brv_span_count_printable (text, is_marc8 (self) ? '&' : 0);

      /* The last ASCII letter may be the base of marks that follow it. */
      if (ascii > 0 && ascii < text.size)
        ascii--;
      brv_iso2022_writer_put_ascii (&self->writer, brv_span_slice (text, 0, ascii));
      text = brv_span_from (text, ascii);

      if (text.size > 0)
        put_group (self, brv_speller_take_group (&text));
      /* Text that looks like a reference must not be read back as one. */
      if (is_marc8 (self) && brv_span_has_prefix (text, "#x") && has_just_put_ampersand (self))
        g_string_append (self->writer.out, "#x0026;");
    }
}

static gboolean
fits (const BrvEncoder *self, const BrvLetter *letter)
{
  const BrvEncoding *encoding = self->options.encoding;

  if (encoding == BRV_ENCODING (STORED))
    return TRUE;
  if (brv_letter_needs_run (letter))
    return FALSE;
  if (brv_char_is_unassigned (brv_letter_get_base (letter)))
    return encoding->sets[0] == BRV_SET_ISO5426 && encoding->dialect != BRV_DIALECT_7BIT;
  if (self->options.is_compatible && letter->n_diacritics > 0 && brv_letter_has_base (letter))
    return FALSE;

  for (guint i = 0; i < letter->length; i++)
    {
      BrvSet set = brv_char_get_set (letter->chars[i]);

      if (set != BRV_SET_NONE && set != BRV_SET_C1 && !brv_sets_contain (encoding->sets, set))
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_dropped (const BrvEncoder *self, const BrvLetter *letter)
{
  gunichar point = brv_char_to_unicode (letter->chars[0]);

  return (get_variants (self) & BRV_VARIANT_NON_SORT_DROP)
         && (point == BRV_NON_SORT_BEGIN || point == BRV_NON_SORT_END);
}

/* Letters that fit keep their very bytes. The others go through Unicode, with their neighbours,
 * since a tie may join them. */
static void
carry_over (BrvEncoder *self, BrvSpan stored)
{
  BrvIso2022Reader reader;

  brv_stored_reader_init (&reader, stored);
  while (reader.rest.size > 0)
    {
      brv_iso2022_writer_put_ascii (&self->writer, brv_iso2022_reader_take_ascii (&reader));
      brv_iso2022_reader_take_stretch (&reader, self->letters);

      for (guint start = 0, end = 1; start < self->letters->len; start = end++)
        {
          const BrvLetter *first = brv_letters_at (self->letters, start);

          if (fits (self, first))
            {
              brv_iso2022_writer_put_letters (&self->writer, first,
                                              is_dropped (self, first) ? 0 : 1);
              continue;
            }
          while (end < self->letters->len && !fits (self, brv_letters_at (self->letters, end)))
            end++;
          g_string_truncate (self->text, 0);
          brv_letters_read (first, end - start, BRV_READ_MARK_TREMA, self->text);
          put_unicode (self, brv_span_of_string (self->text));
        }
    }
}

void
brv_encoder_encode (BrvEncoder *self, BrvSpan stored, GString *out)
{
  const BrvEncoding *encoding = self->options.encoding;
  BrvVariants variants = get_variants (self);
  gsize start = out->len;

  if (brv_encoding_is_unicode (encoding))
    {
      brv_stored_to_unicode (
          stored, variants & BRV_VARIANT_TREMA_CGJ ? BRV_READ_MARK_TREMA : BRV_READ_DEFAULT, out,
          self->report);
      if (self->options.chosen_variants & BRV_VARIANT_NFD)
        brv_unicode_unify_ideographs (out, start);
      brv_variants_apply (out, start, variants);
      return;
    }

  brv_iso2022_writer_init (&self->writer, encoding->dialect, self->designations, out);
  if (brv_encoding_is_bibliographic (encoding))
    carry_over (self, stored);
  else
    {
      g_string_truncate (self->text, 0);
      brv_stored_to_unicode (stored, BRV_READ_DEFAULT, self->text, self->report);
      brv_variants_apply (self->text, 0,
                          is_marc8 (self)
                              ? variants & BRV_VARIANT_NON_SORT_DROP
                              : variants & (BRV_VARIANT_NON_SORT_DROP | BRV_VARIANT_NON_SORT_88));
      if (self->has_diskette_signs)
        brv_variants_write_diskette_signs (self->text);
      put_unicode (self, brv_span_of_string (self->text));
    }
  brv_iso2022_writer_finish (&self->writer);
}

static void
encode_island_cb (gpointer user_data, BrvSpan island, GString *out, BrvReport *report)
{
  BrvEncoder trial = *(BrvEncoder *) user_data;

  trial.report = report;
  brv_encoder_encode (&trial, island, out);
}

gboolean
brv_encoder_try_field (BrvEncoder *self, BrvSpan contents, GString *out)
{
  guint settings = self->designations.g[1] << 10 | get_variants (self) << 2
                   | (self->options.is_compatible ? 2 : 0) | (self->has_diskette_signs ? 1 : 0);

  if (self->shortcuts == NULL)
    self->shortcuts = brv_shortcuts_new (encode_island_cb, self);
  return brv_shortcuts_convert (self->shortcuts,
                                &(BrvShortcutMode){ .encoding = self->options.encoding,
                                                    .settings = settings,
                                                    .source_set = BRV_SET_ISO5426 },
                                contents, out);
}

gboolean
brv_encoder_check (const BrvEncoder *self, GError **error)
{
  if (self->n_failed == 0)
    return TRUE;
  g_set_error (error, BRV_ERROR, BRV_ERROR_UNMAPPABLE,
               ngettext ("%lu character cannot be written in %s",
                         "%lu characters cannot be written in %s", self->n_failed),
               (gulong) self->n_failed, self->options.encoding->name);
  return FALSE;
}
