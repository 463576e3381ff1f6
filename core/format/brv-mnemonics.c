#include "format/brv-mnemonics.h"

#define LONGEST_NAME 12
#define FIRST_MARK 0xE0

/* Where a byte has two names, the first is the one written. */
static const struct
{
  const char *name;
  guint8 byte;
} mnemonics[] = {
  { "dollar", 0x24 },   { "bsol", 0x5C },     { "lcub", 0x7B },    { "rcub", 0x7D },
  { "esc", 0x1B },      { "joiner", 0x8D },   { "nonjoin", 0x8E }, { "Lstrok", 0xA1 },
  { "Ostrok", 0xA2 },   { "Dstrok", 0xA3 },   { "THORN", 0xA4 },   { "AElig", 0xA5 },
  { "OElig", 0xA6 },    { "softsign", 0xA7 }, { "middot", 0xA8 },  { "flat", 0xA9 },
  { "reg", 0xAA },      { "plusmn", 0xAB },   { "Ohorn", 0xAC },   { "Uhorn", 0xAD },
  { "mlrhring", 0xAE }, { "mllhring", 0xB0 }, { "lstrok", 0xB1 },  { "ostrok", 0xB2 },
  { "dstrok", 0xB3 },   { "thorn", 0xB4 },    { "aelig", 0xB5 },   { "oelig", 0xB6 },
  { "hardsign", 0xB7 }, { "inodot", 0xB8 },   { "pound", 0xB9 },   { "eth", 0xBA },
  { "ohorn", 0xBC },    { "uhorn", 0xBD },    { "deg", 0xC0 },     { "scriptl", 0xC1 },
  { "phono", 0xC2 },    { "copy", 0xC3 },     { "sharp", 0xC4 },   { "iquest", 0xC5 },
  { "iexcl", 0xC6 },    { "szlig", 0xC7 },    { "euro", 0xC8 },    { "hooka", 0xE0 },
  { "grave", 0xE1 },    { "acute", 0xE2 },    { "circ", 0xE3 },    { "tilde", 0xE4 },
  { "macr", 0xE5 },     { "breve", 0xE6 },    { "dot", 0xE7 },     { "uml", 0xE8 },
  { "caron", 0xE9 },    { "ring", 0xEA },     { "llig", 0xEB },    { "rlig", 0xEC },
  { "rcommaa", 0xED },  { "dblac", 0xEE },    { "candra", 0xEF },  { "cedil", 0xF0 },
  { "ogon", 0xF1 },     { "dotb", 0xF2 },     { "dbldotb", 0xF3 }, { "ringb", 0xF4 },
  { "dblunder", 0xF5 }, { "under", 0xF6 },    { "commab", 0xF7 },  { "rcedil", 0xF8 },
  { "breveb", 0xF9 },   { "ldbltil", 0xFA },  { "rdbltil", 0xFB }, { "commaa", 0xFE },
  { "Oslash", 0xA2 },   { "oslash", 0xB2 },   { "ETH", 0xA3 },     { "alif", 0xAE },
  { "ayn", 0xB0 },      { "eszett", 0xC7 },   { "diaer", 0xE8 },
};

static guint8
find_byte (BrvSpan name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (mnemonics); i++)
    if (brv_span_equal (name, brv_span_of_text (mnemonics[i].name)))
      return mnemonics[i].byte;
  return 0;
}

static gboolean
is_hex_digit (guint8 byte)
{
  return g_ascii_isxdigit (byte) && !g_ascii_islower (byte);
}

gboolean
brv_mnemonics_take (BrvSpan *text, guint8 out_bytes[3])
{
  BrvSpan window = brv_span_slice (*text, 1, LONGEST_NAME);
  BrvSpan name = brv_span_slice (window, 0, brv_span_find (window, '}'));

  if (!brv_span_has_prefix (*text, "{") || name.size == window.size || name.size < 2)
    return FALSE;

  memset (out_bytes, 0, 3);
  if (name.size == 2 && is_hex_digit (name.data[0]) && is_hex_digit (name.data[1]))
    out_bytes[0] = g_ascii_xdigit_value ((char) name.data[0]) * 16
                   + g_ascii_xdigit_value ((char) name.data[1]);
  else
    out_bytes[0] = find_byte (name);

  /* A letter and the name of a mark, as in {eacute}. */
  if (out_bytes[0] == 0 && g_ascii_isalpha (name.data[0])
      && find_byte (brv_span_from (name, 1)) >= FIRST_MARK)
    {
      out_bytes[0] = find_byte (brv_span_from (name, 1));
      out_bytes[1] = name.data[0];
    }
  if (out_bytes[0] != 0)
    *text = brv_span_from (*text, name.size + 2);
  return out_bytes[0] != 0;
}

void
brv_mnemonics_append (GString *out, guint8 byte)
{
  for (gsize i = 0; i < G_N_ELEMENTS (mnemonics); i++)
    if (mnemonics[i].byte == byte)
      {
        g_string_append_printf (out, "{%s}", mnemonics[i].name);
        return;
      }
  g_string_append_printf (out, "{%02X}", byte);
}
