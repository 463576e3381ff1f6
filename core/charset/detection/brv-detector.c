#include "charset/detection/brv-detector.h"

#include "charset/brv-unicode.h"
#include "charset/detection/brv-sample.h"
#include "charset/detection/brv-utf8-census.h"

/* Costs are in the units of brv_oddness_measure(). */
#define DECLARED_BONUS 25
#define CUSTOMARY_BONUS 20
#define FILE_BONUS 150
#define CLEAR_LEAD 12
#define PLAIN_PER_BYTE 15
#define GOOD_PER_BYTE 22
#define SOUND_PER_BYTE 30
#define ABSURD_CHARACTER 120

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

/* How well the surveyed records that declare one encoding bear it out. */
typedef struct
{
  gint64 oddness;
  gint64 worst_fault; /* As much of the oddness as one bad byte can account for. */
  gsize weight;
  guint n_utf8;
  guint n_other;
} Credit;

struct _BrvDetector
{
  BrvSample *sample;

  gboolean is_surveying;
  BrvSampleReading totals[N_CANDIDATES];
  gsize surveyed_size;
  gsize surveyed_weight;
  guint n_utf8;
  guint n_other;
  GHashTable *credits; /* By declared encoding. */
  BrvDeclaration first_declaration;
  BrvVerdict last; /* On the last record that was not plainly UTF-8. */
  BrvVerdict file; /* For those of its records that are not in UTF-8. */
};

BrvDetector *
brv_detector_new (void)
{
  BrvDetector *self = g_new0 (BrvDetector, 1);

  self->sample = brv_sample_new ();
  self->credits = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->is_surveying = TRUE;
  return self;
}

void
brv_detector_free (BrvDetector *self)
{
  brv_sample_free (self->sample);
  g_hash_table_unref (self->credits);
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

static BrvSampleReading
read_sample (BrvDetector *self, const BrvEncoding *encoding, const BrvDeclaration *declaration)
{
  return brv_sample_read (self->sample, encoding,
                          brv_declaration_get_designations (declaration, encoding));
}

static gint64
read_leniently (BrvDetector *self, const BrvEncoding *encoding, const BrvDeclaration *declaration)
{
  return brv_sample_read_leniently (self->sample, encoding,
                                    brv_declaration_get_designations (declaration, encoding));
}

/* Whether a reading of the sample is no odder than @per_byte allows. */
static gboolean
is_within (const BrvDetector *self, gint64 oddness, gint64 per_byte)
{
  return oddness <= (gint64) self->sample->weight * per_byte;
}

static int
compare_costs (gconstpointer a, gconstpointer b, gpointer user_data)
{
  gint64 difference = ((const BrvSampleReading *) a)->cost - ((const BrvSampleReading *) b)->cost;

  return (difference > 0) - (difference < 0);
}

/* Sorts @readings, which start in the order of the candidates. */
static BrvVerdict
choose (const BrvDetector *self, BrvSampleReading *readings, gsize weight,
        const BrvDeclaration *declaration)
{
  BrvVerdict verdict = { 0 };
  gboolean is_hopeless, is_borne_out;
  guint n_rivals = 0;

  for (gsize i = 0; i < N_CANDIDATES; i++)
    readings[i].cost = readings[i].oddness + candidates[i].handicap
                       - (readings[i].encoding == declaration->encoding ? DECLARED_BONUS : 0)
                       - (readings[i].encoding == declaration->customary ? CUSTOMARY_BONUS : 0)
                       - (readings[i].encoding == self->file.encoding ? FILE_BONUS : 0);
  g_qsort_with_data (readings, N_CANDIDATES, sizeof (BrvSampleReading), compare_costs, NULL);

  /* Where nothing reads well, ISO 5426 at least keeps every byte. */
  is_hopeless = readings[0].oddness > (gint64) weight * BRV_DOUBTFUL_PER_BYTE;
  verdict.encoding = is_hopeless && declaration->encoding == BRV_ENCODING (ISO5426)
                         ? declaration->encoding
                         : readings[0].encoding;
  verdict.is_doubtful = is_hopeless;
  is_borne_out = verdict.encoding == declaration->encoding
                 && readings[0].oddness <= (gint64) weight * SOUND_PER_BYTE * 2 / 3;

  for (gsize i = 0; i < N_CANDIDATES && n_rivals < G_N_ELEMENTS (verdict.rivals); i++)
    {
      gboolean is_twin = i > 0 && readings[i].hash == readings[0].hash;

      if (is_twin && verdict.twin == NULL)
        verdict.twin = readings[i].encoding;
      if (is_twin || readings[i].encoding == verdict.encoding)
        continue;
      verdict.is_doubtful |= !is_borne_out && readings[i].cost - readings[0].cost < CLEAR_LEAD;
      verdict.rivals[n_rivals++] = readings[i].encoding;
    }
  return verdict;
}

static Credit *
get_credit (BrvDetector *self, const BrvEncoding *declared)
{
  Credit *credit = g_hash_table_lookup (self->credits, declared);

  if (credit == NULL)
    {
      credit = g_new0 (Credit, 1);
      g_hash_table_insert (self->credits, (gpointer) declared, credit);
    }
  return credit;
}

/* Many systems declare one encoding whatever they write, and a whole file shows that. */
static gboolean
is_credible (BrvDetector *self, const BrvEncoding *declared)
{
  const Credit *credit = get_credit (self, declared);

  if (declared == NULL || declared == BRV_ENCODING (UTF8) || credit->n_utf8 > credit->n_other)
    return FALSE;
  return declared == self->file.encoding || credit->n_other < 2
         || credit->oddness - credit->worst_fault <= (gint64) credit->weight * GOOD_PER_BYTE;
}

static void
add_to_credit (BrvDetector *self, const BrvDeclaration *declaration)
{
  Credit *credit = get_credit (self, declaration->encoding);
  gint64 oddness;

  if (declaration->encoding == NULL || declaration->encoding == BRV_ENCODING (UTF8))
    return;
  oddness = read_sample (self, declaration->encoding, declaration).oddness;
  credit->n_other++;
  credit->oddness += oddness;
  credit->weight += self->sample->weight;
  if (oddness > credit->worst_fault && !is_within (self, oddness, GOOD_PER_BYTE))
    {
      gint64 fault = oddness - read_leniently (self, declaration->encoding, declaration);

      credit->worst_fault = MAX (credit->worst_fault, fault);
    }
}

static void
add_to_survey (BrvDetector *self, const BrvSampleReading *readings,
               const BrvDeclaration *declaration)
{
  if (self->n_other++ == 0)
    self->first_declaration = *declaration;
  add_to_credit (self, declaration);
  self->surveyed_size += self->sample->bytes->len;
  self->surveyed_weight += self->sample->weight;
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
  /* A single record has had its bad byte allowed for, which the totals have not. */
  if (self->n_other == 1 && self->last.encoding != BRV_ENCODING (UTF8))
    self->file = self->last;
  else if (self->n_other > 1)
    self->file = choose (self, self->totals, self->surveyed_weight, &self->first_declaration);
  self->is_surveying = FALSE;
}

static gboolean
suits_file (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  if (self->file.encoding == NULL)
    return FALSE;
  brv_sample_take (self->sample, bytes, GLANCE_SIZE);
  return is_within (self, read_sample (self, self->file.encoding, declaration).oddness,
                    SOUND_PER_BYTE);
}

/* Weighs every candidate. */
static BrvVerdict
judge_afresh (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  BrvSampleReading readings[N_CANDIDATES];
  BrvVerdict verdict;

  brv_sample_take (self->sample, bytes, SAMPLE_SIZE);
  for (gsize i = 0; i < N_CANDIDATES; i++)
    readings[i] = read_sample (self, brv_encoding_find (candidates[i].name, NULL), declaration);
  if (self->is_surveying)
    add_to_survey (self, readings, declaration);
  verdict = choose (self, readings, self->sample->weight, declaration);

  /* One odd record is poor evidence against a whole file, whether that is clear or doubtful. */
  if (self->file.encoding != NULL
      && (verdict.is_doubtful || self->file.is_doubtful || verdict.encoding == self->file.encoding
          || (self->file.encoding == declaration->encoding
              && !is_within (self, readings[0].oddness, PLAIN_PER_BYTE))))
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

static BrvVerdict
judge_by_text (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  BrvVerdict usual = self->file;

  if ((usual.encoding == BRV_ENCODING (ISO5426) || usual.encoding == BRV_ENCODING (MARC8))
      && is_plainly_latin (bytes, usual.encoding->sets[0]))
    {
      usual.is_sound_iso5426 = usual.encoding == BRV_ENCODING (ISO5426);
      return usual;
    }
  return suits_file (self, bytes, declaration) ? usual : judge_afresh (self, bytes, declaration);
}

/* The verdict that the sample is in @expected but for a bad byte, though @rival reads it whole. */
static BrvVerdict
overrule (BrvDetector *self, const BrvVerdict *rival, gint64 rival_oddness,
          const BrvEncoding *expected)
{
  const BrvEncoding *next = rival->rivals[rival->rivals[0] == expected ? 1 : 0];
  gboolean has_twin = rival->twin != NULL && rival->twin != expected;

  return (BrvVerdict){
    .encoding = expected,
    .is_doubtful = is_within (self, rival_oddness, SOUND_PER_BYTE),
    .rivals = { rival->encoding, has_twin ? rival->twin : next },
  };
}

/* Whether no more than one byte of the sample speaks against @expected. */
static gboolean
is_one_byte_from (BrvDetector *self, const BrvEncoding *expected, gint64 rival_oddness,
                  const BrvDeclaration *declaration)
{
  gint64 oddness = read_leniently (self, expected, declaration);

  return oddness <= rival_oddness || is_within (self, oddness + GOOD_PER_BYTE, GOOD_PER_BYTE);
}

/* Holds the best reading against what the record declares, and then against its neighbours. */
static BrvVerdict
judge_in_context (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  BrvVerdict best = judge_by_text (self, bytes, declaration);
  const BrvEncoding *declared = declaration->encoding;
  const BrvEncoding *usual = self->n_other > 1 ? self->file.encoding : NULL;
  gboolean is_declaration_at_stake = best.encoding != declared && is_credible (self, declared);
  gboolean is_file_at_stake = usual != NULL && best.encoding != usual && best.encoding != declared;
  BrvSampleReading reading;

  if (!is_declaration_at_stake && !is_file_at_stake)
    return best;
  brv_sample_take (self->sample, bytes, SAMPLE_SIZE);
  reading = read_sample (self, best.encoding, declaration);

  if (is_declaration_at_stake)
    {
      BrvSampleReading as_declared = read_sample (self, declared, declaration);
      gboolean is_usual_as_good = best.encoding == usual && reading.hash != as_declared.hash
                                  && reading.oddness <= as_declared.oddness;

      if (is_within (self, as_declared.oddness, GOOD_PER_BYTE))
        return is_usual_as_good ? overrule (self, &best, reading.oddness, declared)
                                : (BrvVerdict){ .encoding = declared };
      if (best.encoding == usual && is_within (self, reading.oddness, GOOD_PER_BYTE)
          && get_credit (self, declared)->n_other < 2 && self->sample->weight > 1)
        return best;
      if (is_one_byte_from (self, declared, reading.oddness, declaration))
        return overrule (self, &best, reading.oddness, declared);
    }
  if (is_file_at_stake && is_one_byte_from (self, usual, reading.oddness, declaration))
    return overrule (self, &best, reading.oddness, usual);
  return best;
}

/* For a record that should be in UTF-8, and whose only byte beyond ASCII is not. */
static BrvVerdict
judge_lone_fault (BrvDetector *self, BrvSpan bytes, guint8 stray, const BrvDeclaration *declaration)
{
  BrvVerdict rival = judge_in_context (self, bytes, declaration);
  gboolean has_rival_neighbours = !self->is_surveying && self->n_other > MAX (self->n_utf8, 1);
  gboolean is_utf8_attested = declaration->encoding == BRV_ENCODING (UTF8) && self->n_utf8 > 0;
  gint64 oddness;

  brv_sample_take (self->sample, bytes, SAMPLE_SIZE);
  oddness = read_sample (self, rival.encoding, declaration).oddness;
  if (has_rival_neighbours && rival.encoding == self->file.encoding
      && is_within (self, oddness, SOUND_PER_BYTE))
    return rival;

  /* An everyday accent in the flavour's own set is not a bad byte, but a stale declaration. */
  if (rival.encoding == declaration->customary && is_within (self, oddness, PLAIN_PER_BYTE)
      && stray != BRV_UTF8_LATIN_LEAD && !is_utf8_attested)
    return rival;
  return overrule (self, &rival, oddness, BRV_ENCODING (UTF8));
}

/* Whether a record says so, or says what its neighbours in UTF-8 say. */
static gboolean
should_be_utf8 (BrvDetector *self, const BrvEncoding *declared)
{
  if (declared == BRV_ENCODING (UTF8))
    return TRUE;
  return self->n_utf8 >= MAX (self->n_other, 1)
         && (declared == NULL || get_credit (self, declared)->n_utf8 > 0);
}

/* Whether the one character of UTF-8 in a record is an accent and the bad byte after it. */
static gboolean
is_utf8_by_chance (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  if (declaration->encoding == BRV_ENCODING (UTF8) || self->n_utf8 > MAX (self->n_other, 1))
    return FALSE;
  brv_sample_take (self->sample, bytes, GLANCE_SIZE);
  return self->sample->weight == 2
         && read_sample (self, BRV_ENCODING (UTF8), declaration).oddness >= ABSURD_CHARACTER;
}

static gboolean
is_utf8 (BrvDetector *self, BrvSpan bytes, const BrvUtf8Census *census,
         const BrvDeclaration *declaration)
{
  if (census->n_characters == 0)
    return FALSE;
  if (census->n_characters == 1 && census->n_faults == 0)
    return !is_utf8_by_chance (self, bytes, declaration);

  /* A few stray bytes do not stop text from being UTF-8; they come of values cut by length. */
  if (census->n_characters >= census->n_stray * 2)
    return TRUE;
  if (census->n_faults > 1 && census->n_characters < census->n_faults * 2)
    return FALSE;
  return should_be_utf8 (self, declaration->encoding);
}

static const BrvEncoding *
get_file_encoding (const BrvDetector *self)
{
  if (self->n_utf8 > self->n_other)
    return BRV_ENCODING (UTF8);
  return self->file.encoding != NULL ? self->file.encoding : BRV_ENCODING (ASCII);
}

BrvVerdict
brv_detector_judge (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  const BrvEncoding *declared = declaration->encoding;
  BrvUtf8Census census;

  if (brv_span_is_plain (bytes))
    return (BrvVerdict){ .encoding = get_file_encoding (self), .is_ascii = TRUE };

  census = brv_utf8_census_take (bytes);
  if (is_utf8 (self, bytes, &census, declaration))
    {
      self->n_utf8 += self->is_surveying;
      get_credit (self, declared)->n_utf8 += self->is_surveying;
      return (BrvVerdict){ .encoding = BRV_ENCODING (UTF8) };
    }
  if (declaration->is_deliberate)
    return (BrvVerdict){ .encoding = widen (declared, bytes) };

  if (census.n_characters == 0 && census.n_faults == 1 && should_be_utf8 (self, declared))
    self->last = judge_lone_fault (self, bytes, census.first_stray, declaration);
  else
    self->last = judge_in_context (self, bytes, declaration);
  return self->last;
}
