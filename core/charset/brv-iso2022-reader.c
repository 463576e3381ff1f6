#include "charset/brv-iso2022-reader.h"

#include <glib/gi18n.h>

#include "charset/brv-encoding.h"
#include "charset/brv-iso2022.h"
#include "charset/brv-speller.h"
#include "charset/brv-unicode.h"

/* Bounds the memory that a long value without any ASCII takes. */
#define STRETCH_LENGTH 256

void
brv_iso2022_reader_init (BrvIso2022Reader *self, BrvDialect dialect, BrvDesignations designations,
                         BrvReport *report)
{
  *self = (BrvIso2022Reader){
    .dialect = dialect,
    .designations = designations,
    .right = 1,
    .keeps_unassigned = designations.g[1] == BRV_SET_ISO5426,
    .report = report,
  };
}

void
brv_iso2022_reader_feed (BrvIso2022Reader *self, BrvSpan value)
{
  self->start = value.data;
  self->rest = value;
  self->single_shift = 0;
}

static void
skip (BrvIso2022Reader *self, gsize count)
{
  self->rest = brv_span_from (self->rest, count);
}

/* Skips bytes that cannot be read. */
static BrvChar
replace (BrvIso2022Reader *self, gsize count, const char *rule, const char *cause)
{
  if (self->report != NULL)
    {
      g_autoptr (GString) hex = g_string_new (NULL);

      brv_append_hex (hex, brv_span_slice (self->rest, 0, MIN (count, 8)));
      brv_report_enter_byte (self->report, self->rest.data - self->start + 1);
      brv_report_add (self->report, BRV_SEVERITY_WARNING, rule, _ ("%s (%s); replaced by U+FFFD"),
                      cause, hex->str);
      brv_report_enter_byte (self->report, 0);
    }
  skip (self, count);
  self->n_replaced++;
  return BRV_REPLACEMENT;
}

static BrvSet
find_set (const BrvIso2022Reader *self, guint8 final)
{
  if (final == '@' || final == 'B')
    return BRV_SET_ISO646;
  for (const BrvSet *set = self->dialect == BRV_DIALECT_MARC8 ? brv_marc8_sets : brv_stored_sets;
       *set != BRV_SET_NONE; set++)
    if (*set < BRV_N_SETS && brv_charsets[*set].final == final)
      return *set;
  return BRV_SET_NONE;
}

static gboolean
follow_shift (BrvIso2022Reader *self, guint8 final)
{
  static const char locking[] = "no~}|"; /* LS2, LS3, LS1R, LS2R, LS3R */
  const char *shift = strchr (locking, final);

  if (shift != NULL && shift - locking < 2)
    self->left = shift - locking + 2;
  else if (shift != NULL)
    self->right = shift - locking - 1;
  else if (final == 'N' || final == 'O')
    self->single_shift = final - 'N' + 2;
  else if (self->dialect == BRV_DIALECT_MARC8 && strchr ("gbps", final) != NULL)
    self->designations.g[0] = final == 's' ? BRV_SET_ISO646 : find_set (self, final);
  else
    return FALSE;
  return TRUE;
}

static gboolean
follow_designation (BrvIso2022Reader *self, BrvSpan intermediates, guint8 final)
{
  gboolean is_multibyte = intermediates.data[0] == '$';
  guint8 target =
      is_multibyte ? (intermediates.size > 1 ? intermediates.data[1] : '(') : intermediates.data[0];
  BrvSet set = find_set (self, final);

  if (target == '%' && (final == 'G' || final == '@'))
    {
      self->is_in_run = final == 'G';
      return TRUE;
    }
  if (target < 0x28 || target > 0x2F)
    return FALSE;
  if (is_multibyte)
    set = final == '1' && self->dialect == BRV_DIALECT_MARC8 ? BRV_SET_EAST_ASIAN : BRV_SET_NONE;

  /* 2C-2F are meant for sets of 96, but files use them for these too. */
  self->designations.g[target & 3] = set;
  return TRUE;
}

/* Follows the escape sequence that comes next. Returns the character that it stands for, or 0. */
static BrvChar
take_escape (BrvIso2022Reader *self)
{
  BrvSpan rest = self->rest;
  gsize end = 1;
  guint8 final;

  while (end < rest.size && rest.data[end] >= 0x20 && rest.data[end] <= 0x2F)
    end++;
  final = end < rest.size ? rest.data[end] : 0;
  if (final < 0x30 || final > 0x7E)
    return replace (self, 1, "bad-escape", _ ("An escape sequence is cut short"));

  if (end > 1 ? follow_designation (self, brv_span_slice (rest, 1, end - 1), final)
              : follow_shift (self, final))
    {
      self->n_shifts++;
      skip (self, end + 1);
      return 0;
    }
  /* In 7 bits, ESC and a byte of columns 4 and 5 stand for a control. */
  if (end == 1 && final >= 0x40 && final < 0x60
      && !brv_char_is_unassigned (BRV_CHAR (BRV_SET_C1, final - 0x40)))
    {
      self->n_shifts++;
      skip (self, 2);
      return BRV_CHAR (BRV_SET_C1, final - 0x40);
    }
  return replace (self, 1, "bad-escape", _ ("An escape sequence has no known meaning"));
}

static BrvChar
take_from_run (BrvIso2022Reader *self)
{
  gunichar point =
      g_utf8_get_char_validated ((const char *) self->rest.data, (gssize) self->rest.size);

  if (!g_unichar_validate (point))
    return replace (self, 1, "unreadable-bytes", _ ("A byte is not valid UTF-8"));
  return brv_unicode_take (&self->rest);
}

/* MARC-8 writes what it lacks as &#xXXXX;. Returns 0 for any other ampersand. */
static BrvChar
take_reference (BrvIso2022Reader *self)
{
  gunichar point = 0;
  gsize end = 3;

  if (!brv_span_has_prefix (self->rest, "&#x"))
    return 0;
  for (; end < MIN (self->rest.size, 9) && g_ascii_isxdigit (self->rest.data[end]); end++)
    point = point * 16 + g_ascii_xdigit_value ((char) self->rest.data[end]);
  if (end == self->rest.size || self->rest.data[end] != ';' || !g_unichar_validate (point)
      || brv_unicode_is_structural (point))
    return 0;
  skip (self, end + 1);
  return point;
}

static gunichar
read_east_asian (BrvSpan bytes)
{
  guint32 code = 0;

  for (gsize i = 0; i < 3; i++)
    {
      if (i == bytes.size || (bytes.data[i] & 0x7F) < 0x20)
        return BRV_REPLACEMENT;
      code = code << 8 | (bytes.data[i] & 0x7F);
    }
  return brv_char_to_unicode (BRV_CHAR (BRV_SET_EAST_ASIAN, code));
}

static BrvChar
take_east_asian (BrvIso2022Reader *self)
{
  gunichar point = read_east_asian (self->rest);
  gsize count = 1;

  if (point != BRV_REPLACEMENT)
    {
      skip (self, 3);
      return point;
    }
  /* One byte too many or too few would put all that follows out of step. */
  while (count < MIN (self->rest.size, 3) && self->rest.data[count] >= 0x20
         && read_east_asian (brv_span_from (self->rest, count)) == BRV_REPLACEMENT)
    count++;
  return replace (self, count, "unreadable-bytes", _ ("These bytes are no East Asian character"));
}

static BrvChar
take_coded (BrvIso2022Reader *self, BrvSet set)
{
  guint8 byte = self->rest.data[0];
  BrvChar found = brv_charset_get_char (set, byte & 0x7F);
  gboolean is_marc8 = self->dialect == BRV_DIALECT_MARC8;

  if (set == BRV_SET_NONE)
    return replace (self, 1, "unknown-set",
                    _ ("A byte belongs to a character set that has no table here"));
  if (set == BRV_SET_EAST_ASIAN)
    return take_east_asian (self);

  if (is_marc8 && (byte == 0x8D || byte == 0x8E))
    found = byte == 0x8D ? 0x200D : 0x200C;
  else if (is_marc8 && found == BRV_CHAR (BRV_SET_ISO5427, '$'))
    found = '$';
  else if (brv_char_is_unassigned (found)
           && !(self->keeps_unassigned && (set == BRV_SET_ISO5426 || set == BRV_SET_C1)))
    return replace (self, 1, "unreadable-bytes", _ ("A byte is unassigned in its character set"));
  /* Digits and punctuation in the left half are ISO 646's, whichever set repeats them. */
  else if (byte < 0x80 && set != BRV_SET_ISO5426 && brv_char_to_unicode (found) < 0x80)
    found = brv_char_to_unicode (found);

  skip (self, 1);
  return found;
}

static BrvChar
take_graphic (BrvIso2022Reader *self)
{
  guint8 byte = self->rest.data[0];
  guint element = self->single_shift != 0 ? self->single_shift
                  : byte < 0x80           ? self->left
                                          : self->right;
  BrvSet set = self->designations.g[element];
  BrvChar reference =
      self->dialect == BRV_DIALECT_MARC8 && set == BRV_SET_ISO646 ? take_reference (self) : 0;

  self->single_shift = 0;
  return reference != 0 ? reference : take_coded (self, set);
}

/* Returns 0 at the end of the value. */
static BrvChar
take_char (BrvIso2022Reader *self)
{
  BrvChar found = 0;

  while (found == 0 && self->rest.size > 0)
    {
      guint8 byte = self->rest.data[0];

      if (byte == BRV_ESC)
        found = take_escape (self);
      else if ((byte == BRV_SHIFT_IN || byte == BRV_SHIFT_OUT) && !self->is_in_run)
        {
          self->left = byte == BRV_SHIFT_OUT;
          self->n_shifts++;
          skip (self, 1);
        }
      else if (brv_unicode_is_structural (byte))
        found =
            replace (self, 1, "structural-byte", _ ("A byte would break the record’s structure"));
      else if (self->is_in_run || byte <= 0x20 || byte == 0x7F)
        found = take_from_run (self);
      else if (byte >= 0x80 && byte < 0xA0)
        found = take_coded (self, BRV_SET_C1);
      else
        found = take_graphic (self);
    }
  return found;
}

static gboolean
is_plain_ascii (const BrvIso2022Reader *self, guint8 byte)
{
  return byte < 0x80 && !brv_unicode_is_structural (byte) && !self->is_in_run
         && self->single_shift == 0 && self->designations.g[self->left] == BRV_SET_ISO646
         && !(byte == '&' && self->dialect == BRV_DIALECT_MARC8);
}

BrvSpan
brv_iso2022_reader_take_ascii (BrvIso2022Reader *self)
{
  BrvSpan ascii = brv_span_slice (self->rest, 0, 0);

  if (self->rest.size == 0 || !is_plain_ascii (self, self->rest.data[0]))
    return ascii;

  ascii.size = 1
               + brv_span_count_printable (brv_span_from (self->rest, 1),
                                           self->dialect == BRV_DIALECT_MARC8 ? '&' : 0);
  skip (self, ascii.size);
  return ascii;
}

/* Returns FALSE, having done nothing, unless the escape that comes next is a sound shift. */
static gboolean
try_shift (BrvIso2022Reader *self)
{
  BrvIso2022Reader trial = *self;

  trial.report = NULL;
  if (take_escape (&trial) != 0)
    return FALSE;
  trial.report = self->report;
  *self = trial;
  return TRUE;
}

/* The letter of a table that a byte stands for, or 0. */
static gunichar
find_letter (const BrvIso2022Reader *self, guint8 byte)
{
  BrvSet set = self->designations.g[byte < 0x80 ? self->left : self->right];
  const BrvCell *cell = brv_char_get_cell (BRV_CHAR (set, byte & 0x7F));

  return (byte & 0x7F) > ' ' && cell != NULL && cell->kind == BRV_CELL_LETTER ? cell->code_point
                                                                              : 0;
}

/* All but the last of the letters that come next in a run, since marks may follow that one. */
static BrvSpan
take_bare_run (BrvIso2022Reader *self)
{
  BrvSpan bare = brv_span_slice (self->rest, 0, 0);

  for (BrvSpan rest = self->rest; rest.size > 0 && rest.data[0] >= 0x80;)
    {
      gunichar point = g_utf8_get_char_validated ((const char *) rest.data, (gssize) rest.size);

      if (!g_unichar_validate (point) || brv_unicode_is_mark (point)
          || !brv_unicode_is_stable (point))
        break;
      bare.size = self->rest.size - rest.size;
      brv_unicode_take (&rest);
    }
  skip (self, bare.size);
  return bare;
}

void
brv_iso2022_reader_read_bare (BrvIso2022Reader *self, GString *out)
{
  while (self->rest.size > 0 && self->single_shift == 0)
    {
      guint8 byte = self->rest.data[0];

      if (is_plain_ascii (self, byte))
        brv_append (out, brv_iso2022_reader_take_ascii (self));
      else if (byte == BRV_ESC && try_shift (self))
        continue;
      else if (self->is_in_run)
        {
          brv_append (out, take_bare_run (self));
          return;
        }
      else
        {
          gunichar point = byte == ' ' ? byte : find_letter (self, byte);

          if (point == 0)
            return;
          brv_unicode_append (out, point);
          skip (self, 1);
        }
    }
}

/* What take_char() would return. */
static BrvChar
peek_char (const BrvIso2022Reader *self)
{
  BrvIso2022Reader copy = *self;

  copy.report = NULL;
  return take_char (&copy);
}

static gboolean
is_unicode_mark (BrvChar candidate)
{
  return brv_char_needs_run (candidate) && brv_unicode_is_mark (candidate);
}

gboolean
brv_iso2022_reader_take_letter (BrvIso2022Reader *self, BrvLetter *out_letter)
{
  BrvChar next = take_char (self);

  out_letter->length = 0;
  out_letter->n_diacritics = 0;
  while (brv_char_is_diacritic (next))
    {
      out_letter->chars[out_letter->length++] = next;
      out_letter->n_diacritics++;

      /* A mark waits across escapes, but not across a control. */
      next = self->rest.size > 0 && self->rest.data[0] >= ' ' && self->rest.data[0] < 0x7F
                     && out_letter->length < BRV_LETTER_MAX_MARKS
                 ? ' '
                 : peek_char (self);
      if (next == 0 || brv_char_is_control (next)
          || (out_letter->length == BRV_LETTER_MAX_MARKS && brv_char_is_diacritic (next)))
        return TRUE;
      next = take_char (self);
    }
  if (next == 0)
    return FALSE;

  out_letter->chars[out_letter->length++] = next;
  while (self->is_in_run && !brv_char_is_control (next)
         && out_letter->length < G_N_ELEMENTS (out_letter->chars)
         && is_unicode_mark (peek_char (self)))
    out_letter->chars[out_letter->length++] = take_char (self);
  return TRUE;
}

void
brv_iso2022_reader_take_stretch (BrvIso2022Reader *self, GArray *letters)
{
  BrvLetter letter;

  g_array_set_size (letters, 0);
  while (brv_iso2022_reader_take_letter (self, &letter))
    {
      g_array_append_val (letters, letter);
      if (self->rest.size > 0 && is_plain_ascii (self, self->rest.data[0]))
        break;
      if (letters->len >= STRETCH_LENGTH && letter.length == 1)
        break;
    }
}
