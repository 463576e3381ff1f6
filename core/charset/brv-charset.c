#include "charset/brv-charset.h"

#include "charset/brv-east-asian.h"
#include "charset/brv-unicode.h"

/* The bibliographic controls of ISO 6630. Where two bytes read the
 * same, the first is the one written. */
static const struct
{
  guint8 byte;
  gunichar code_point;
} controls[] = {
  { 0x88, BRV_NON_SORT_BEGIN }, { 0x89, BRV_NON_SORT_END }, { 0x98, BRV_NON_SORT_BEGIN },
  { 0x9C, BRV_NON_SORT_END },   { 0x8B, 0x008B },           { 0x8C, 0x008C },
};

gunichar
brv_char_to_unicode (BrvChar self)
{
  const BrvCell *cell = brv_char_get_cell (self);

  if (cell != NULL)
    return cell->kind != BRV_CELL_UNASSIGNED ? cell->code_point : BRV_REPLACEMENT;
  if (brv_char_get_set (self) == BRV_SET_NONE)
    return self;
  if (brv_char_get_set (self) == BRV_SET_EAST_ASIAN)
    return brv_east_asian_to_unicode (brv_char_get_code (self));

  for (gsize i = 0; i < G_N_ELEMENTS (controls); i++)
    if (controls[i].byte == brv_char_get_byte (self))
      return controls[i].code_point;
  return BRV_REPLACEMENT;
}

gboolean
brv_char_is_unassigned (BrvChar self)
{
  return self != BRV_REPLACEMENT && brv_char_to_unicode (self) == BRV_REPLACEMENT;
}

gboolean
brv_char_is_control (BrvChar self)
{
  return brv_char_get_set (self) == BRV_SET_C1 || brv_unicode_is_control (self);
}

guint8
brv_char_get_byte (BrvChar self)
{
  return brv_char_get_set (self) == BRV_SET_NONE ? self : self | 0x80;
}

char *
brv_char_dup_position (BrvChar self)
{
  guint code = brv_char_get_set (self) == BRV_SET_C1 ? brv_char_get_byte (self) : self & 0x7F;

  if (brv_char_needs_run (self))
    return g_strdup_printf ("U+%04X", self);
  return g_strdup_printf ("%u/%u", code / 16, code % 16);
}

static BrvChar
find_in_table (BrvSet set, gunichar code_point, gboolean accept_near)
{
  const BrvCellIndex *index = brv_charsets[set].index;
  guint low = 0;
  guint high = brv_charsets[set].index_length;

  if (code_point > index[high - 1].code_point)
    return 0;
  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (index[middle].code_point < code_point)
        low = middle + 1;
      else
        high = middle;
    }
  if (index[low].code_point != code_point || (index[low].is_near && !accept_near))
    return 0;
  return brv_charset_get_char (set, index[low].code);
}

BrvChar
brv_charset_find (BrvSet set, gunichar code_point, gboolean accept_near)
{
  if (set < BRV_N_SETS)
    return find_in_table (set, code_point, accept_near);
  if (set == BRV_SET_EAST_ASIAN)
    {
      guint32 code = brv_east_asian_from_unicode (code_point);

      return code != 0 ? BRV_CHAR (set, code) : 0;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (controls); i++)
    if (controls[i].code_point == code_point)
      return BRV_CHAR (set, controls[i].byte & 0x7F);
  return 0;
}

BrvChar
brv_charset_get_char (BrvSet set, guint8 code)
{
  return set == BRV_SET_ISO646 ? code : BRV_CHAR (set, code);
}
