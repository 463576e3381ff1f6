#include "charset/brv-iso2022-writer.h"

#include "charset/brv-iso2022.h"
#include "charset/brv-unicode.h"

#define BEGIN_RUN "\x1B%G"
#define END_RUN "\x1B%@"

void
brv_iso2022_writer_init (BrvIso2022Writer *self, BrvDialect dialect, BrvDesignations designations,
                         GString *out)
{
  *self = (BrvIso2022Writer){
    .dialect = dialect,
    .initial = designations,
    .designations = designations,
    .invoked = dialect == BRV_DIALECT_DESIGNATE || dialect == BRV_DIALECT_SHIFT,
    .out = out,
  };
}

static void
set_in_run (BrvIso2022Writer *self, gboolean is_in_run)
{
  if (self->is_in_run != is_in_run)
    g_string_append (self->out, is_in_run ? BEGIN_RUN : END_RUN);
  self->is_in_run = is_in_run;
}

static void
invoke (BrvIso2022Writer *self, guint element)
{
  static const char *const into_left[] = { "\x0F", "\x0E", "\x1Bn", "\x1Bo" };
  static const char *const into_right[] = { NULL, "\x1B~", "\x1B}", "\x1B|" };

  if (self->invoked != element)
    g_string_append (self->out,
                     self->dialect == BRV_DIALECT_7BIT ? into_left[element] : into_right[element]);
  self->invoked = element;
}

static void
designate_g1 (BrvIso2022Writer *self, BrvSet set)
{
  if (self->designations.g[1] != set)
    {
      g_string_append (self->out, "\x1B)");
      g_string_append_c (self->out, brv_charsets[set].final);
    }
  self->designations.g[1] = set;
}

/* MARC-8's three small sets have escapes of one byte, which ESC s undoes. */
static gboolean
has_short_escape (BrvSet set)
{
  return set < BRV_N_SETS && g_ascii_islower (brv_charsets[set].final);
}

void
brv_iso2022_append_marc8_designation (BrvSet set, GString *out)
{
  if (!has_short_escape (set))
    g_string_append_c (out, set == BRV_SET_EAST_ASIAN ? '$' : '(');
  g_string_append_c (out, set == BRV_SET_EAST_ASIAN ? '1' : brv_charsets[set].final);
}

static void
designate_g0 (BrvIso2022Writer *self, BrvSet set)
{
  if (self->designations.g[0] == set)
    return;
  g_string_append_c (self->out, BRV_ESC);
  if (set == BRV_SET_ISO646 && has_short_escape (self->designations.g[0]))
    g_string_append_c (self->out, 's');
  else
    brv_iso2022_append_marc8_designation (set, self->out);
  self->designations.g[0] = set;
}

static void
select_ascii (BrvIso2022Writer *self)
{
  set_in_run (self, FALSE);
  if (self->dialect == BRV_DIALECT_7BIT)
    invoke (self, 0);
  else if (self->dialect == BRV_DIALECT_MARC8)
    designate_g0 (self, BRV_SET_ISO646);
}

/* Makes a set reachable. Returns the high bit that its bytes then take. */
static guint8
select_set (BrvIso2022Writer *self, BrvSet set)
{
  guint element = 3;

  set_in_run (self, FALSE);
  if (self->dialect == BRV_DIALECT_MARC8)
    {
      if (set == self->initial.g[1])
        return 0x80;
      designate_g0 (self, set);
      return 0;
    }

  while (element > 1 && self->designations.g[element] != set)
    element--;
  if (element == 1)
    designate_g1 (self, set);
  invoke (self, element);
  return self->dialect == BRV_DIALECT_7BIT ? 0 : 0x80;
}

static void
put_control (BrvIso2022Writer *self, guint8 byte)
{
  set_in_run (self, FALSE);
  if (self->dialect == BRV_DIALECT_7BIT)
    g_string_append_c (self->out, BRV_ESC);
  g_string_append_c (self->out, self->dialect == BRV_DIALECT_7BIT ? byte - 0x40 : byte);
}

static void
put_char (BrvIso2022Writer *self, BrvChar coded, gboolean belongs_in_run)
{
  BrvSet set = brv_char_get_set (coded);
  guint32 code = brv_char_get_code (coded);

  if (set == BRV_SET_C1)
    put_control (self, brv_char_get_byte (coded));
  else if (set != BRV_SET_NONE)
    {
      guint8 high_bit = select_set (self, set);

      for (int shift = set == BRV_SET_EAST_ASIAN ? 16 : 0; shift >= 0; shift -= 8)
        g_string_append_c (self->out, (code >> shift) | high_bit);
    }
  else
    {
      if (belongs_in_run)
        set_in_run (self, TRUE);
      else
        select_ascii (self);
      brv_unicode_append (self->out, code);
    }
}

void
brv_iso2022_writer_put_ascii (BrvIso2022Writer *self, BrvSpan ascii)
{
  if (ascii.size == 0)
    return;
  select_ascii (self);
  brv_append (self->out, ascii);
}

void
brv_iso2022_writer_put_letters (BrvIso2022Writer *self, const BrvLetter *letters, guint length)
{
  for (const BrvLetter *letter = letters; letter < letters + length; letter++)
    {
      /* Byte-by-byte readers of MARC-8 lose a mark that waits across an escape. */
      if (self->dialect == BRV_DIALECT_MARC8 && letter->n_diacritics > 0
          && brv_letter_has_base (letter))
        {
          BrvSet set = brv_char_get_set (brv_letter_get_base (letter));

          select_set (self, set != BRV_SET_NONE ? set : BRV_SET_ISO646);
        }
      for (guint i = 0; i < letter->length; i++)
        put_char (self, letter->chars[i], brv_letter_needs_run (letter));
    }
}

void
brv_iso2022_writer_finish (BrvIso2022Writer *self)
{
  select_ascii (self);
  if (self->dialect == BRV_DIALECT_MARC8)
    return;
  designate_g1 (self, self->initial.g[1]);
  if (self->dialect != BRV_DIALECT_7BIT)
    invoke (self, 1);
}
