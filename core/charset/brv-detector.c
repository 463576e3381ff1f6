#include "charset/brv-detector.h"

#include "charset/brv-decoder.h"
#include "charset/brv-oddness.h"
#include "charset/brv-unicode.h"

/* Costs are in the units of brv_oddness_measure(). */
#define DECLARED_BONUS 25
#define CUSTOMARY_BONUS 20
#define FILE_BONUS 150
#define REPEATED_SIGN_COST 60
#define CLEAR_LEAD 12
#define SOUND_PER_BYTE 30
#define DOUBTFUL_PER_BYTE 45

/* So many characters of UTF-8 in a row, or bytes that are none, do not come by chance. */
#define UTF8_PROOF 8

#define GLANCE_SIZE 192
#define SAMPLE_SIZE 1024
#define SURVEY_SIZE 16384

/* The handicap says how seldom library files are in each. */
static const struct
{
  const char *name;
  guint handicap;
} candidates[] = {
  { "iso5426", 10 }, { "marc-8", 10 },       { "windows-1252", 10 }, { "windows-1251", 15 },
  { "cp850", 20 },   { "iso5427", 25 },      { "cp866", 25 },        { "iso-8859-5", 25 },
  { "gb18030", 25 }, { "windows-1250", 30 }, { "iso-8859-2", 32 },   { "koi8-r", 35 },
  { "iso5428", 35 }, { "windows-1253", 35 }, { "iso6937", 40 },      { "iso6438", 45 },
};

#define N_CANDIDATES G_N_ELEMENTS (candidates)

typedef struct
{
  const BrvEncoding *encoding;
  gint64 oddness;
  gint64 cost; /* The oddness, weighed with all other evidence. */
  guint hash;  /* Of the text, to tell real rivals from readings that agree. */
} Reading;

struct _BrvDetector
{
  BrvDecoder *decoder;
  GString *sample;
  GString *text;
  gsize sample_weight; /* How many of the sample's bytes are in question. */

  gboolean is_surveying;
  Reading totals[N_CANDIDATES];
  gsize surveyed_size;
  gsize surveyed_weight;
  guint n_utf8;
  guint n_other;
  BrvDeclaration first_declaration;
  BrvVerdict file; /* For those of its records that are not in UTF-8. */
};

BrvDetector *
brv_detector_new (void)
{
  BrvDetector *self = g_new0 (BrvDetector, 1);

  self->decoder = brv_decoder_new (NULL);
  self->sample = g_string_new (NULL);
  self->text = g_string_new (NULL);
  self->is_surveying = TRUE;
  return self;
}

void
brv_detector_free (BrvDetector *self)
{
  brv_decoder_free (self->decoder);
  g_string_free (self->sample, TRUE);
  g_string_free (self->text, TRUE);
  g_free (self);
}

BrvDesignations
brv_declaration_get_designations (const BrvDeclaration *self, const BrvEncoding *encoding)
{
  BrvDesignations designations = brv_encoding_get_designations (encoding);

  if (self->encoding == NULL || !brv_encoding_is_bibliographic (self->encoding)
      || !brv_encoding_is_bibliographic (encoding) || encoding == BRV_ENCODING (STORED))
    return designations;
  if (encoding->dialect != BRV_DIALECT_DESIGNATE)
    return self->designations;
  designations.g[2] = self->designations.g[2];
  designations.g[3] = self->designations.g[3];
  return designations;
}

/* A few stray bytes do not stop text from being UTF-8; they come of values cut by length. */
static gboolean
is_utf8 (BrvSpan bytes)
{
  gsize n_valid = 0;
  gsize n_stray = 0;

  while ((bytes = brv_span_skip_plain (bytes)).size > 0 && n_stray < n_valid + UTF8_PROOF
         && (n_stray > 0 || n_valid < UTF8_PROOF))
    {
      gunichar point = g_utf8_get_char_validated ((const char *) bytes.data, (gssize) bytes.size);
      gboolean is_surrogate = bytes.size >= 3 && bytes.data[0] == 0xED
                              && (bytes.data[1] & 0xE0) == 0xA0 && (bytes.data[2] & 0xC0) == 0x80;

      if (bytes.data[0] >= 0x80 && (is_surrogate || g_unichar_validate (point)))
        {
          brv_unicode_take (&bytes);
          n_valid++;
        }
      else
        {
          n_stray += bytes.data[0] >= 0x80;
          bytes = brv_span_from (bytes, 1);
        }
    }
  return n_valid > 0 && n_valid >= n_stray * 2;
}

/* Whether the bytes are ordinary Latin text in @set: a test quick enough for every record. */
static gboolean
is_plainly_latin (BrvSpan bytes, BrvSet set)
{
  for (BrvSpan rest = brv_span_skip_plain (bytes); rest.size > 0;
       rest = brv_span_skip_plain (brv_span_from (rest, 1)))
    {
      const BrvCell *cell = &brv_charsets[set].cells[rest.data[0] & 0x7F];
      guint8 before = rest.data > bytes.data + 1 && rest.data[-2] != 0x1F ? rest.data[-1] : ' ';
      guint8 after = rest.size > 1 ? rest.data[1] : 0;

      if (before == 0x1F)
        return FALSE;
      if (rest.data[0] == 0x88 || rest.data[0] == 0x89)
        continue;
      if (rest.data[0] < 0xA0 || cell->kind == BRV_CELL_UNASSIGNED)
        return FALSE;
      if (cell->kind == BRV_CELL_DIACRITIC)
        {
          if (!g_ascii_isalpha (after) && !(after == ' ' && cell->code_point == 0x030A))
            return FALSE;
        }
      else if (after >= 0x80 || (g_ascii_islower (before) && g_unichar_isupper (cell->code_point)))
        return FALSE;
    }
  return TRUE;
}

static gboolean
ends_value (guint8 byte)
{
  return byte == 0x1E || byte == 0x1F || byte == '\n' || byte == '\r';
}

/* Gathers the words that are in question, a value's worth to a line. */
static void
take_sample (BrvDetector *self, BrvSpan bytes, gsize size)
{
  g_string_truncate (self->sample, 0);
  self->sample_weight = 0;

  while (self->sample->len < size && brv_span_skip_plain (bytes).size > 0)
    {
      gsize start = brv_span_count_plain (bytes);
      gsize end = start;
      gboolean is_shifted = FALSE;

      while (start > 0 && g_ascii_isalpha (bytes.data[start - 1])
             && !(start > 1 && (bytes.data[start - 2] == 0x1F || bytes.data[start - 2] == '$')))
        start--;
      for (; end < bytes.size && !ends_value (bytes.data[end]); end++)
        {
          if (end - start > size && (bytes.data[end] == ' ' || end - start > size * 4))
            break;
          is_shifted |= bytes.data[end] == BRV_ESC || bytes.data[end] == BRV_SHIFT_OUT;
          self->sample_weight += is_shifted || bytes.data[end] >= 0x80;
        }
      brv_append (self->sample, brv_span_slice (bytes, start, end - start));
      g_string_append_c (self->sample, '\n');
      bytes = brv_span_from (bytes, end);
    }
}

/* Some sets repeat signs of ASCII in the right half. Nobody writes them there but for a price. */
static guint
count_repeated_signs (BrvSpan bytes, BrvSet set)
{
  guint count = 0;

  for (gsize i = 0; i + 1 < bytes.size && set != BRV_SET_NONE; i++)
    count += bytes.data[i] >= 0xA0
             && brv_char_to_unicode (BRV_CHAR (set, bytes.data[i] & 0x7F)) < 0x80
             && !g_ascii_isdigit (bytes.data[i + 1]) && bytes.data[i + 1] != ' ';
  return count;
}

static Reading
read_sample (BrvDetector *self, const BrvEncoding *encoding, const BrvDeclaration *declaration)
{
  gint64 oddness;

  brv_decoder_set_encoding (self->decoder, encoding);
  self->decoder->designations = brv_declaration_get_designations (declaration, encoding);
  g_string_truncate (self->text, 0);
  for (BrvSpan lines = brv_span_of_string (self->sample); lines.size > 0;)
    {
      brv_decoder_reset (self->decoder);
      brv_decoder_read_unicode (self->decoder, brv_span_cut (&lines, '\n'), self->text);
      g_string_append_c (self->text, '\n');
    }
  oddness = brv_oddness_measure (brv_span_of_string (self->text));

  if (strchr (self->sample->str, BRV_ESC) == NULL)
    oddness += (gint64) count_repeated_signs (brv_span_of_string (self->sample),
                                              self->decoder->designations.g[1])
               * REPEATED_SIGN_COST;
  /* A code page shows shifted text as harmless ASCII, and would win by it. */
  if (encoding->kind != BRV_ENCODING_CODED && strpbrk (self->sample->str, "\x0E\x1B") != NULL)
    oddness += (gint64) self->sample_weight * DOUBTFUL_PER_BYTE;
  return (Reading){ encoding, oddness, oddness, g_string_hash (self->text) };
}

static int
compare_costs (gconstpointer a, gconstpointer b, gpointer user_data)
{
  gint64 difference = ((const Reading *) a)->cost - ((const Reading *) b)->cost;

  return (difference > 0) - (difference < 0);
}

/* Sorts @readings, which start in the order of the candidates. */
static BrvVerdict
choose (const BrvDetector *self, Reading *readings, gsize weight, const BrvDeclaration *declaration)
{
  BrvVerdict verdict = { 0 };
  gboolean is_hopeless, is_borne_out;
  guint n_rivals = 0;

  for (gsize i = 0; i < N_CANDIDATES; i++)
    readings[i].cost = readings[i].oddness + candidates[i].handicap
                       - (readings[i].encoding == declaration->encoding ? DECLARED_BONUS : 0)
                       - (readings[i].encoding == declaration->customary ? CUSTOMARY_BONUS : 0)
                       - (readings[i].encoding == self->file.encoding ? FILE_BONUS : 0);
  g_qsort_with_data (readings, N_CANDIDATES, sizeof (Reading), compare_costs, NULL);

  /* Where nothing reads well, ISO 5426 at least keeps every byte. */
  is_hopeless = readings[0].oddness > (gint64) weight * DOUBTFUL_PER_BYTE;
  verdict.encoding = is_hopeless && declaration->encoding == BRV_ENCODING (ISO5426)
                         ? declaration->encoding
                         : readings[0].encoding;
  verdict.is_doubtful = is_hopeless;
  is_borne_out = verdict.encoding == declaration->encoding
                 && readings[0].oddness <= (gint64) weight * SOUND_PER_BYTE * 2 / 3;

  for (gsize i = 0; i < N_CANDIDATES && n_rivals < G_N_ELEMENTS (verdict.rivals); i++)
    {
      if (readings[i].encoding == verdict.encoding
          || (i > 0 && readings[i].hash == readings[0].hash))
        continue;
      verdict.is_doubtful |= !is_borne_out && readings[i].cost - readings[0].cost < CLEAR_LEAD;
      verdict.rivals[n_rivals++] = readings[i].encoding;
    }
  return verdict;
}

static void
add_to_survey (BrvDetector *self, const Reading *readings, const BrvDeclaration *declaration)
{
  if (self->n_other++ == 0)
    self->first_declaration = *declaration;
  self->surveyed_size += self->sample->len;
  self->surveyed_weight += self->sample_weight;
  for (gsize i = 0; i < N_CANDIDATES; i++)
    {
      self->totals[i].encoding = readings[i].encoding;
      self->totals[i].oddness += readings[i].oddness;
      self->totals[i].hash = self->totals[i].hash * 31 + readings[i].hash;
    }
}

gboolean
brv_detector_has_seen_enough (const BrvDetector *self)
{
  return self->surveyed_size >= SURVEY_SIZE || self->n_utf8 >= 100;
}

void
brv_detector_end_survey (BrvDetector *self)
{
  if (self->n_other > 0)
    self->file = choose (self, self->totals, self->surveyed_weight, &self->first_declaration);
  self->is_surveying = FALSE;
}

static gboolean
suits_file (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  if (self->file.encoding == NULL)
    return FALSE;
  take_sample (self, bytes, GLANCE_SIZE);
  return read_sample (self, self->file.encoding, declaration).oddness
         <= (gint64) self->sample_weight * SOUND_PER_BYTE;
}

/* Weighs every candidate. */
static BrvVerdict
judge_afresh (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  Reading readings[N_CANDIDATES];
  BrvVerdict verdict;

  take_sample (self, bytes, SAMPLE_SIZE);
  for (gsize i = 0; i < N_CANDIDATES; i++)
    readings[i] = read_sample (self, brv_encoding_find (candidates[i].name, NULL), declaration);
  if (self->is_surveying)
    add_to_survey (self, readings, declaration);
  verdict = choose (self, readings, self->sample_weight, declaration);

  /* One odd record is poor evidence against a whole file, whether that is clear or doubtful. */
  if (self->file.encoding != NULL
      && (verdict.is_doubtful || self->file.is_doubtful || verdict.encoding == self->file.encoding
          || (self->file.encoding == declaration->encoding
              && readings[0].oddness > (gint64) self->sample_weight * SOUND_PER_BYTE / 2)))
    return self->file;
  return verdict;
}

/* Windows calls its own code page ISO 8859-1, which has controls in place of the quotes. */
static const BrvEncoding *
widen (const BrvEncoding *encoding, BrvSpan bytes)
{
  for (gsize i = 0; i < bytes.size && g_str_equal (encoding->name, "iso-8859-1"); i++)
    if ((bytes.data[i] & 0xE0) == 0x80
        && brv_char_is_unassigned (BRV_CHAR (BRV_SET_C1, bytes.data[i] & 0x7F)))
      return brv_encoding_find ("windows-1252", NULL);
  return encoding;
}

BrvVerdict
brv_detector_judge (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  BrvVerdict usual = self->file;

  if (brv_span_is_plain (bytes))
    return (BrvVerdict){ self->n_utf8 > self->n_other ? BRV_ENCODING (UTF8)
                         : usual.encoding != NULL     ? usual.encoding
                                                      : BRV_ENCODING (ASCII),
                         .is_ascii = TRUE };
  if (is_utf8 (bytes))
    {
      self->n_utf8 += self->is_surveying;
      return (BrvVerdict){ BRV_ENCODING (UTF8) };
    }
  if (declaration->is_deliberate)
    return (BrvVerdict){ widen (declaration->encoding, bytes) };
  if ((usual.encoding == BRV_ENCODING (ISO5426) || usual.encoding == BRV_ENCODING (MARC8))
      && is_plainly_latin (bytes, usual.encoding->sets[0]))
    {
      usual.is_sound_iso5426 = usual.encoding == BRV_ENCODING (ISO5426);
      return usual;
    }
  return suits_file (self, bytes, declaration) ? usual : judge_afresh (self, bytes, declaration);
}
