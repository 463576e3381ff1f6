#include "charset/brv-letter.h"

#include "charset/brv-unicode.h"
#include "charset/brv-variants.h"

/* The order in which clause 6.1 b has marks written. */
typedef enum
{
  PLACE_HALF,
  PLACE_ABOVE,
  PLACE_HORN,
  PLACE_BELOW,
  PLACE_IOTA
} MarkPlace;

static const struct
{
  const char *bases;
  gunichar mark;
  BrvChar diacritic;
} legend_spellings[] = {
  { "dlLt", 0x030C, BRV_CHAR (BRV_SET_ISO5426, 0x4B) },
  { "g", 0x0327, BRV_CHAR (BRV_SET_ISO5426, 0x4C) },
  { "GkKlLnNrR", 0x0327, BRV_CHAR (BRV_SET_ISO5426, 0x52) },
};

static MarkPlace
get_place (BrvChar diacritic)
{
  gunichar mark = brv_char_to_unicode (diacritic);
  guint combining_class = brv_unicode_get_combining_class (mark);

  if (brv_unicode_is_left_half (mark) || brv_unicode_is_right_half (mark))
    return PLACE_HALF;
  if (combining_class == 216)
    return PLACE_HORN;
  if (combining_class == 240)
    return PLACE_IOTA;
  return combining_class >= 230 ? PLACE_ABOVE : PLACE_BELOW;
}

static gunichar
find_half (const BrvLetter *self, gboolean (*is_wanted) (gunichar))
{
  for (guint i = 0; i < self->n_diacritics; i++)
    if (is_wanted (brv_char_to_unicode (self->chars[i])))
      return brv_char_to_unicode (self->chars[i]);
  return 0;
}

static guint
hash_letter (gconstpointer data)
{
  const BrvLetter *self = data;
  guint hash = 0;

  for (guint i = 0; i < self->length; i++)
    hash = hash * 31 + self->chars[i];
  return hash;
}

static gboolean
are_letters_equal (gconstpointer first, gconstpointer second)
{
  const BrvLetter *a = first;
  const BrvLetter *b = second;

  return a->length == b->length && a->n_diacritics == b->n_diacritics
         && memcmp (a->chars, b->chars, a->length * sizeof (BrvChar)) == 0;
}

const BrvLetter *
brv_letter_intern (const BrvLetter *self)
{
  static GMutex mutex;
  static GHashTable *letters;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  BrvLetter *copy;

  if (letters == NULL)
    letters = g_hash_table_new (hash_letter, are_letters_equal);
  copy = g_hash_table_lookup (letters, self);
  if (copy == NULL)
    g_hash_table_add (letters, copy = g_memdup2 (self, sizeof *self));
  return copy;
}

gboolean
brv_letter_has (const BrvLetter *self, BrvChar wanted)
{
  for (guint i = 0; i < self->length; i++)
    if (self->chars[i] == wanted)
      return TRUE;
  return FALSE;
}

gunichar
brv_letter_get_right_half (const BrvLetter *self)
{
  return find_half (self, brv_unicode_is_right_half);
}

gboolean
brv_letter_is_tied_to (const BrvLetter *self, const BrvLetter *next)
{
  return find_half (self, brv_unicode_is_left_half) != 0 && brv_letter_get_right_half (next) != 0;
}

static gboolean
is_breathing (BrvChar diacritic)
{
  return diacritic == BRV_CHAR (BRV_SET_ISO5428, 0x25)
         || diacritic == BRV_CHAR (BRV_SET_ISO5428, 0x26);
}

/* Acute and grave stand beside a breathing, not over it, and the left one is coded first. */
static gboolean
stands_beside_breathing (BrvChar diacritic)
{
  return diacritic == BRV_CHAR (BRV_SET_ISO5428, 0x21)
         || diacritic == BRV_CHAR (BRV_SET_ISO5428, 0x22);
}

static guint
find_slot (const BrvLetter *self, BrvChar diacritic)
{
  MarkPlace place = get_place (diacritic);
  guint slot = 0;

  /* From the top down: a new mark goes over those above, and under those below. */
  while (slot < self->n_diacritics
         && (place == PLACE_ABOVE ? get_place (self->chars[slot]) < place
                                  : get_place (self->chars[slot]) <= place))
    slot++;
  if (slot < self->n_diacritics && stands_beside_breathing (diacritic)
      && is_breathing (self->chars[slot]))
    slot++;
  return slot;
}

gboolean
brv_letter_add_diacritic (BrvLetter *self, BrvChar diacritic)
{
  guint slot = find_slot (self, diacritic);

  if (self->n_diacritics == BRV_LETTER_MAX_MARKS || self->length == G_N_ELEMENTS (self->chars))
    return FALSE;
  memmove (self->chars + slot + 1, self->chars + slot, (self->length - slot) * sizeof (BrvChar));
  self->chars[slot] = diacritic;
  self->length++;
  self->n_diacritics++;
  return TRUE;
}

void
brv_letter_remove (BrvLetter *self, guint index)
{
  self->length--;
  self->n_diacritics -= index < self->n_diacritics;
  memmove (self->chars + index, self->chars + index + 1, (self->length - index) * sizeof (BrvChar));
}

BrvChar
brv_letter_find_legend_diacritic (BrvChar base, gunichar mark)
{
  for (gsize i = 0; i < G_N_ELEMENTS (legend_spellings) && base < 0x80; i++)
    if (legend_spellings[i].mark == mark && strchr (legend_spellings[i].bases, (int) base) != NULL)
      return legend_spellings[i].diacritic;
  return 0;
}

static gunichar
read_diacritic (BrvChar diacritic, BrvChar base)
{
  for (gsize i = 0; i < G_N_ELEMENTS (legend_spellings) && base < 0x80; i++)
    if (legend_spellings[i].diacritic == diacritic
        && strchr (legend_spellings[i].bases, (int) base) != NULL)
      return legend_spellings[i].mark;
  return brv_char_to_unicode (diacritic);
}

/* The marks of a letter, as indices of its characters, in the order that Unicode wants them. */
typedef struct
{
  guint length;
  guint n_above;
  guint8 indices[BRV_LETTER_MAX_MARKS];
} MarkOrder;

static MarkOrder
order_marks (const BrvLetter *self, gboolean reverse_above)
{
  static const MarkPlace places[] = { PLACE_HORN, PLACE_BELOW, PLACE_ABOVE, PLACE_IOTA,
                                      PLACE_HALF };
  MarkPlace found[BRV_LETTER_MAX_MARKS];
  MarkOrder order = { 0 };

  for (guint i = 0; i < self->n_diacritics; i++)
    {
      found[i] = get_place (self->chars[i]);
      order.n_above += found[i] == PLACE_ABOVE;
    }
  for (gsize p = 0; p < G_N_ELEMENTS (places); p++)
    for (guint n = 0; n < self->n_diacritics; n++)
      {
        guint i = reverse_above && places[p] == PLACE_ABOVE ? self->n_diacritics - 1 - n : n;

        if (found[i] == places[p])
          order.indices[order.length++] = i;
      }
  return order;
}

static void
append_in_order (const BrvLetter *self, const MarkOrder *order, BrvReadFlags flags, GString *out)
{
  BrvChar base = brv_letter_has_base (self) ? brv_letter_get_base (self) : ' ';
  gsize start = out->len;

  g_string_append_unichar (out, brv_char_to_unicode (base));
  for (guint i = 0; i < order->length; i++)
    {
      BrvChar diacritic = self->chars[order->indices[i]];

      if (diacritic == BRV_CHAR_TREMA && (flags & BRV_READ_MARK_TREMA))
        g_string_append_unichar (out, BRV_GRAPHEME_JOINER);
      g_string_append_unichar (out, read_diacritic (diacritic, base));
    }
  for (guint i = self->n_diacritics + 1; i < self->length; i++)
    g_string_append_unichar (out, self->chars[i]);
  brv_unicode_normalize (out, start, BRV_NORMAL_FORM_C);
}

static glong
measure (const BrvLetter *self, const MarkOrder *order)
{
  g_autoptr (GString) text = g_string_new (NULL);

  append_in_order (self, order, BRV_READ_DEFAULT, text);
  return g_utf8_strlen (text->str, (gssize) text->len);
}

/* Systems disagree about stacked marks, so the order that makes the shorter NFC wins. */
static MarkOrder
choose_order (const BrvLetter *self, BrvReadFlags flags)
{
  gboolean reverse = !(flags & BRV_READ_INNERMOST_FIRST);
  MarkOrder usual = order_marks (self, reverse);
  MarkOrder other;

  if (usual.n_above < 2)
    return usual;
  other = order_marks (self, !reverse);
  return measure (self, &other) < measure (self, &usual) ? other : usual;
}

int
brv_letter_find_last_mark (const BrvLetter *self)
{
  MarkOrder order = choose_order (self, BRV_READ_DEFAULT);

  if (self->length > self->n_diacritics + 1)
    return self->length - 1;
  return order.length > 0 ? order.indices[order.length - 1] : -1;
}

/* Whether NFC is known to leave a character as it is. */
static gboolean
is_normal (BrvChar base)
{
  const BrvCell *cell = brv_char_get_cell (base);

  if (cell != NULL)
    return cell->kind == BRV_CELL_LETTER;
  return brv_char_get_set (base) == BRV_SET_NONE && brv_unicode_is_stable (base);
}

/* What a letter is as one character, where that is quickly known; else 0. */
static gunichar
read_simply (const BrvLetter *self, BrvReadFlags flags)
{
  BrvChar base = brv_letter_has_base (self) ? brv_letter_get_base (self) : ' ';

  if (self->n_diacritics == 0)
    return self->length == 1 && is_normal (base) ? brv_char_to_unicode (base) : 0;
  if (self->n_diacritics > 1 || self->length > 2 || (flags & BRV_READ_MARK_TREMA))
    return 0;
  return brv_unicode_compose (brv_char_to_unicode (base), read_diacritic (self->chars[0], base));
}

void
brv_letter_read (const BrvLetter *self, BrvReadFlags flags, GString *out)
{
  gunichar simple = read_simply (self, flags);
  MarkOrder order;

  if (simple != 0)
    {
      brv_unicode_append (out, simple);
      return;
    }
  if (self->n_diacritics == 1 && self->chars[0] == BRV_CHAR_RING
      && (self->length == 1 || (self->length == 2 && self->chars[1] == ' ')))
    {
      g_string_append_unichar (out, BRV_DEGREE_SIGN);
      return;
    }
  order = choose_order (self, flags);
  append_in_order (self, &order, flags, out);
}

void
brv_letters_read (const BrvLetter *letters, guint length, BrvReadFlags flags, GString *out)
{
  gboolean is_tied = FALSE;
  gsize start = out->len;

  for (guint i = 0; i < length; i++)
    {
      brv_letter_read (&letters[i], flags, out);
      is_tied |= i > 0 && brv_letter_is_tied_to (&letters[i - 1], &letters[i]);
    }
  if (is_tied)
    brv_variants_unify (out, start);
}

GArray *
brv_letters_new (void)
{
  return g_array_sized_new (FALSE, FALSE, sizeof (BrvLetter), 1);
}
