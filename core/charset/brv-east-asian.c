#include "charset/brv-east-asian.h"

#include <yaz/yaz-iconv.h>

#include "base/brv-bytes.h"
#include "charset/brv-unicode.h"

#define DESIGNATION "\x1B$1"

/* A prime, since the codes crowd into some rows. */
#define N_ANSWERS 32749

/* libyaz reads these codes, but writes nothing beyond U+FFFF, and for the geta mark writes a code
 * that it does not read back. */
static const struct
{
  gunichar code_point;
  guint32 code;
} unwritten_by_yaz[] = {
  { 0x3013, 0x212A46 },
  { 0x212C4, 0x217559 },
  { 0x2251B, 0x222A34 },
  { 0x22C4D, 0x223339 },
};

static void
close_converter (gpointer converter)
{
  yaz_iconv_close (converter);
}

static GPrivate decoder = G_PRIVATE_INIT (close_converter);
static GPrivate encoder = G_PRIVATE_INIT (close_converter);

/* Returns how many bytes went into @out. */
static gsize
convert (GPrivate *cache, const char *to, const char *from, char *in, gsize in_size, char *out,
         gsize capacity)
{
  yaz_iconv_t converter = g_private_get (cache);
  gsize room = capacity;

  if (converter == NULL)
    {
      converter = yaz_iconv_open (to, from);
      g_private_set (cache, converter);
    }
  yaz_iconv (converter, &in, &in_size, &out, &room);
  yaz_iconv (converter, NULL, NULL, &out, &room);
  return capacity - room;
}

static guint32
decode (guint32 code)
{
  char in[] = { 0x1B, '$', '1', (char) (code >> 16), (char) (code >> 8), (char) code };
  char out[32];
  gsize size = convert (&decoder, "UTF-8", "MARC8", in, sizeof in, out, sizeof out);
  gunichar point = g_utf8_get_char_validated (out, (gssize) size);

  return point >= 0x80 && g_unichar_validate (point) ? point : BRV_REPLACEMENT;
}

static guint32
encode (guint32 code_point)
{
  char in[6];
  char out[32];
  gsize size = g_unichar_to_utf8 (code_point, in);
  guint32 code;

  for (gsize i = 0; i < G_N_ELEMENTS (unwritten_by_yaz); i++)
    if (unwritten_by_yaz[i].code_point == code_point)
      return unwritten_by_yaz[i].code;

  size = convert (&encoder, "MARC8", "UTF-8", in, size, out, sizeof out);
  if (size < 6 || !brv_span_has_prefix (brv_span (out, size), DESIGNATION))
    return 0;

  /* libyaz also offers look-alikes, which would read back as another character. */
  code = (guint32) out[3] << 16 | (guint32) out[4] << 8 | (guint32) out[5];
  return decode (code) == code_point ? code : 0;
}

typedef struct
{
  guint32 key; /* Plus one, so that an entry starts empty. */
  guint32 value;
} Answer;

/* libyaz takes up to microseconds for a character, so each thread remembers its latest answers. */
static guint32
recall (GPrivate *cache, guint32 (*func) (guint32), guint32 key)
{
  Answer *answers = g_private_get (cache);
  Answer *answer;

  if (answers == NULL)
    g_private_set (cache, answers = g_new0 (Answer, N_ANSWERS));
  answer = &answers[key % N_ANSWERS];
  if (answer->key != key + 1)
    *answer = (Answer){ .key = key + 1, .value = func (key) };
  return answer->value;
}

gunichar
brv_east_asian_to_unicode (guint32 code)
{
  static GPrivate cache = G_PRIVATE_INIT (g_free);

  return recall (&cache, decode, code);
}

guint32
brv_east_asian_from_unicode (gunichar code_point)
{
  static GPrivate cache = G_PRIVATE_INIT (g_free);

  return recall (&cache, encode, code_point);
}
