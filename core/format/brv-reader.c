#include "format/brv-reader.h"

#include <glib/gi18n.h>

#include "charset/brv-code-page.h"
#include "flavour/brv-recognition.h"
#include "record/brv-declaration.h"
#include "record/brv-din66003.h"
#include "record/brv-transcode.h"

/* How much of a file is looked at before its first record is read. */
#define SURVEY_SIZE ((gsize) 512 * 1024)

struct _BrvReader
{
  BrvParser parser; /* First, so that its callbacks find the reader. */
  BrvReadOptions options;
  BrvInput *input;
  BrvReport *report;
  BrvDetector *detector;
  BrvDecoder *decoder;
  BrvRecord *raw;
  BrvRecord *stored;
  gint64 number;

  BrvVerdict verdict; /* On the current record; its encoding is NULL until there is one. */
  gboolean is_judged; /* The verdict has taken the record's own declaration into account. */
  BrvVerdict doubt;   /* The first doubtful one. */
  const BrvEncoding *declared_by_file; /* In XML and JSON, for the current record. */
  const BrvEncoding *first_declared;
  gint64 n_records;
  gint64 n_ascii;
  GArray *encodings;
  GArray *flavours;
};

static void
add_to_tally (GArray *tallies, const char *name, const char *title, gint64 count)
{
  for (guint i = 0; i < tallies->len; i++)
    if (g_array_index (tallies, BrvTally, i).name == name)
      {
        g_array_index (tallies, BrvTally, i).count += count;
        return;
      }
  g_array_append_val (tallies, ((BrvTally){ name, title, count }));
}

static void
judge (BrvReader *self, BrvSpan bytes, const BrvDeclaration *declaration)
{
  if (brv_input_was_utf16 (self->input))
    self->verdict = (BrvVerdict){ .encoding = BRV_ENCODING (UTF16) };
  else if (self->options.encoding != NULL)
    self->verdict = (BrvVerdict){ .encoding = self->options.encoding };
  else
    self->verdict = brv_detector_judge (self->detector, bytes, declaration);
}

static const BrvEncoding *
detect_cb (BrvParser *parser, BrvSpan text, const BrvEncoding *declared)
{
  BrvReader *self = (BrvReader *) parser;
  BrvDeclaration declaration = { .encoding = declared,
                                 .designations = BRV_DESIGNATIONS (BRV_SET_ISO5426),
                                 .customary = declared,
                                 .is_deliberate = declared != NULL
                                                  && declared->kind == BRV_ENCODING_CODE_PAGE
                                                  && declared != BRV_ENCODING (ASCII) };

  self->declared_by_file = declared;
  judge (self, text, &declaration);
  /* Escapes such as &#xE9; make more of such a record than its bytes show. */
  if (self->verdict.is_ascii && declared != NULL)
    self->verdict = (BrvVerdict){ .encoding = self->verdict.encoding == BRV_ENCODING (ASCII)
                                                  ? declared
                                                  : self->verdict.encoding };
  return self->verdict.encoding;
}

static void
settle_flavour (const BrvReader *self, BrvRecord *record)
{
  const BrvFlavour *forced = self->options.flavour;

  if (forced != NULL && brv_format_carries (self->options.format, forced))
    record->flavour = forced;
  else if (record->flavour->is_fallback)
    record->flavour = brv_record_guess_flavour (record);
}

static gsize
count_high_bytes (BrvSpan text)
{
  gsize count = 0;

  for (gsize i = 0; i < text.size; i++)
    count += text.data[i] >= 0x80;
  return count;
}

static const BrvEncoding *
detect_in_record_cb (BrvParser *parser, BrvSpan text, BrvRecord *outline)
{
  BrvReader *self = (BrvReader *) parser;
  const BrvEncoding *rival = NULL;
  BrvDeclaration declaration;

  settle_flavour (self, outline);
  declaration = brv_declaration_read (outline);

  /* An editor saves text in its own code page, whatever the record declares. */
  if (declaration.encoding != NULL && declaration.encoding->kind == BRV_ENCODING_CODED
      && detect_cb (parser, text, NULL)->kind != BRV_ENCODING_CODED)
    {
      /* A survey would count the record twice, and so lose its doubt. */
      gboolean is_surveying = parser->input != self->input;
      /* One byte is too little to overrule a set, but for MARC-8, which has its mnemonics. */
      gboolean is_enough =
          declaration.encoding == BRV_ENCODING (MARC8) || count_high_bytes (text) > 1;

      if (is_surveying || (is_enough && !self->verdict.is_doubtful))
        return self->verdict.encoding;
      if (!self->verdict.is_ascii)
        rival = self->verdict.encoding;
    }

  judge (self, text, &declaration);
  if (rival != NULL && rival != self->verdict.encoding && !self->verdict.is_doubtful)
    {
      self->verdict.is_doubtful = TRUE;
      self->verdict.rivals[0] = rival;
      self->verdict.rivals[1] = NULL;
    }
  /* The mnemonics have yet to become bytes. */
  self->verdict.is_sound_iso5426 = FALSE;
  self->is_judged = TRUE;
  return self->verdict.encoding;
}

static void
read_text_cb (BrvParser *parser, BrvSpan text, GString *out)
{
  BrvReader *self = (BrvReader *) parser;

  parser->is_utf8 = TRUE;
  if (brv_encoding_is_unicode (self->verdict.encoding) && brv_span_is_utf8 (text))
    brv_append (out, text);
  else if (brv_encoding_is_unicode (self->verdict.encoding))
    brv_code_page_read (BRV_ENCODING (UTF8), text, out, parser->report);
  else
    {
      brv_decoder_set_encoding (self->decoder, self->verdict.encoding);
      brv_decoder_read_unicode (self->decoder, text, out);
    }
}

/* The detector takes DIN 66003 for ASCII. */
static void
judge_din66003 (BrvReader *self, BrvDeclaration *declaration)
{
  if (!declaration->names_din66003 || self->options.encoding != NULL
      || !brv_din66003_is_in_use (self->raw, declaration, &self->verdict))
    return;
  declaration->encoding = &brv_encoding_din66003;
  self->verdict = (BrvVerdict){ .encoding = &brv_encoding_din66003 };
}

/* Mnemonics imply MARC-8, but only the user can tell its order of stacked marks. */
static const BrvEncoding *
get_implied_encoding (const BrvReader *self)
{
  const BrvEncoding *forced = self->options.encoding;

  if (forced != NULL && brv_encoding_is_marc8 (forced)
      && brv_encoding_is_marc8 (self->parser.implied))
    return forced;
  return self->parser.implied;
}

/* Parses the next record, and settles its flavour and encoding. */
static BrvParsed
parse_next (BrvReader *self, BrvDeclaration *out_declaration)
{
  const BrvFlavour *forced = self->options.flavour;
  BrvParsed parsed;

  brv_record_reset (self->raw, NULL);
  if (forced != NULL && brv_format_carries (self->options.format, forced))
    self->raw->flavour = forced;
  self->parser.is_utf8 = FALSE;
  self->parser.implied = NULL;
  self->verdict.encoding = NULL;
  self->is_judged = FALSE;

  parsed = self->options.format->parse (&self->parser, self->raw);
  if (parsed != BRV_PARSED_RECORD)
    return parsed;

  settle_flavour (self, self->raw);
  *out_declaration = brv_declaration_read (self->raw);
  if (self->parser.implied != NULL)
    self->verdict = (BrvVerdict){ .encoding = get_implied_encoding (self) };
  else if (!self->parser.is_utf8 && !self->is_judged)
    {
      judge (self, brv_span_of_string (self->raw->data), out_declaration);
      judge_din66003 (self, out_declaration);
    }
  return parsed;
}

static void
survey (BrvReader *self, BrvSpan start)
{
  g_autoptr (BrvInput) sample = brv_input_new_for_bytes ("", start);
  BrvDeclaration declaration;

  self->parser.input = sample;
  while (self->options.encoding == NULL && !brv_detector_has_seen_enough (self->detector)
         && parse_next (self, &declaration) != BRV_PARSED_END)
    continue;
  brv_detector_end_survey (self->detector);
  self->parser.input = self->input;
  self->parser.declared = NULL;
  self->parser.report = self->decoder->report = self->report;
}

static gboolean
fail_without_records (const BrvReader *self, GError **error)
{
  const GError *cause = brv_input_get_error (self->input);

  if (cause != NULL && cause->code != G_IO_ERROR_INVALID_DATA)
    g_propagate_error (error, g_error_copy (cause));
  else
    g_set_error (error, BRV_ERROR, BRV_ERROR_NO_RECORDS,
                 _ ("“%s” holds no records that Breve can read%s%s"),
                 brv_input_get_name (self->input), cause != NULL ? ". " : "",
                 cause != NULL ? cause->message : "");
  return FALSE;
}

BrvReader *
brv_reader_new (BrvInput *input, const BrvReadOptions *options, BrvReport *report, GError **error)
{
  g_autoptr (BrvReader) self = g_new (BrvReader, 1);
  BrvSpan start;

  *self = (BrvReader){
    .parser = { .detect = detect_cb,
                .read_text = read_text_cb,
                .detect_in_record = detect_in_record_cb,
                .scratch = g_string_new (NULL) },
    .options = *options,
    .input = input,
    .report = report,
    .detector = brv_detector_new (),
    .decoder = brv_decoder_new (NULL),
    .raw = brv_record_new (),
    .stored = brv_record_new (),
    .encodings = g_array_new (FALSE, FALSE, sizeof (BrvTally)),
    .flavours = g_array_new (FALSE, FALSE, sizeof (BrvTally)),
  };
  self->decoder->repairs_double_encoding = options->repairs_double_encoding;
  self->decoder->drops_verbatim = options->drops_verbatim || options->repairs_double_encoding;

  brv_input_unwrap (input);
  start = brv_span_slice (brv_input_peek (input, SURVEY_SIZE), 0, SURVEY_SIZE);
  if (self->options.format == NULL)
    self->options.format = brv_format_recognize (start);
  if (self->options.format == NULL)
    {
      fail_without_records (self, error);
      return NULL;
    }
  if (self->options.format->parse == NULL)
    {
      g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                   _ ("The format %s can be written, but not read"), self->options.format->name);
      return NULL;
    }
  survey (self, start);
  return g_steal_pointer (&self);
}

BrvReader *
brv_reader_open (const char *path, const BrvReadOptions *options, BrvReport *report, GError **error)
{
  BrvInput *input = brv_input_open (path, report != NULL ? report->cancellable : NULL, error);

  return input != NULL ? brv_reader_new (input, options, report, error) : NULL;
}

void
brv_reader_free (BrvReader *self)
{
  if (self->report != NULL)
    self->report->place = (BrvPlace){ 0 };
  g_string_free (self->parser.scratch, TRUE);
  brv_input_free (self->input);
  brv_detector_free (self->detector);
  brv_decoder_free (self->decoder);
  brv_record_free (self->raw);
  brv_record_free (self->stored);
  g_array_unref (self->encodings);
  g_array_unref (self->flavours);
  g_free (self);
}

static char *
describe_doubt (const BrvVerdict *verdict)
{
  const BrvEncoding *const *rivals = verdict->rivals;

  return g_strdup_printf (_ ("The encoding is doubtful: read as %s, but it could be %s or %s"),
                          verdict->encoding->name, rivals[0] != NULL ? rivals[0]->name : "?",
                          rivals[1] != NULL ? rivals[1]->name : _ ("another"));
}

static gboolean
has_high_bytes (const BrvRecord *record)
{
  return !g_str_is_ascii (record->data->str);
}

static void
account_for_record (BrvReader *self, const BrvDeclaration *declaration)
{
  /* What a record in XML or JSON says of itself is left over from an earlier life. */
  gboolean is_declared_by_file = (self->options.format->flags & BRV_FORMAT_UNICODE_ONLY) != 0;
  const BrvEncoding *actual = self->verdict.encoding;

  if (actual->sets != brv_stored_sets && brv_encoding_is_bibliographic (actual)
      && self->decoder->n_shifts > 0)
    actual = has_high_bytes (self->raw) ? BRV_ENCODING (ISO2022) : BRV_ENCODING (ISO2022_7BIT);

  self->n_records++;
  add_to_tally (self->flavours, self->raw->flavour->name, self->raw->flavour->title, 1);
  if (self->verdict.is_ascii)
    {
      self->n_ascii++;
      return;
    }
  if (self->encodings->len == 0)
    self->first_declared = is_declared_by_file ? self->declared_by_file : declaration->encoding;
  add_to_tally (self->encodings, actual->name, actual->title, 1);

  if (self->verdict.is_doubtful)
    {
      g_autofree char *message = describe_doubt (&self->verdict);

      if (self->doubt.encoding == NULL)
        self->doubt = self->verdict;
      brv_report_add (self->report, BRV_SEVERITY_NOTICE, "doubtful-encoding", "%s", message);
    }
  if (is_declared_by_file && !brv_span_is_plain (self->parser.original))
    brv_declaration_compare (self->declared_by_file, actual, self->report);
  else if (!is_declared_by_file && !brv_span_is_plain (brv_span_of_string (self->raw->data)))
    brv_declaration_doubt (self->raw, declaration, actual, self->report);
}

static void
decode (BrvReader *self, const BrvDeclaration *declaration, BrvReading *reading)
{
  gboolean is_utf8 = self->parser.is_utf8 || brv_encoding_is_unicode (self->verdict.encoding);
  const BrvEncoding *encoding = is_utf8 ? BRV_ENCODING (UTF8) : self->verdict.encoding;

  /* References are ASCII, so only the declaration can say that they are MARC-8's. */
  if (self->verdict.is_ascii && !is_utf8 && declaration->encoding == BRV_ENCODING (MARC8))
    encoding = declaration->encoding;

  if (encoding == &brv_encoding_din66003)
    {
      brv_din66003_respell (self->raw, self->report);
      encoding = BRV_ENCODING (ISO5426);
    }

  brv_decoder_set_encoding (self->decoder, encoding);
  self->decoder->designations = brv_declaration_get_designations (declaration, encoding);
  self->decoder->is_stored_already = self->verdict.is_sound_iso5426 && !is_utf8;
  self->decoder->n_replaced = self->decoder->n_shifts = 0;
  brv_record_decode (self->raw, self->decoder, self->stored);

  reading->record = self->stored;
}

static gboolean
finish (BrvReader *self, GError **error)
{
  const GError *cause = brv_input_get_error (self->input);

  brv_report_enter_record (self->report, 0);
  if (self->n_records == 0 || (cause != NULL && cause->code != G_IO_ERROR_INVALID_DATA))
    return fail_without_records (self, error);
  if (cause != NULL)
    brv_report_add (self->report, BRV_SEVERITY_WARNING, "damaged-file", "%s", cause->message);
  return FALSE;
}

static guint64
count_losses (const BrvReader *self)
{
  return self->report != NULL ? self->report->counts[BRV_SEVERITY_WARNING] : 0;
}

gboolean
brv_reader_next (BrvReader *self, BrvReading *out_reading, GError **error)
{
  guint64 n_losses = count_losses (self);
  BrvDeclaration declaration;
  BrvParsed parsed;

  if (self->report != NULL)
    self->report->place.file = brv_input_get_name (self->input);
  brv_report_enter_record (self->report, self->number + 1);
  parsed = parse_next (self, &declaration);
  if (parsed == BRV_PARSED_END
      || g_error_matches (brv_input_get_error (self->input), G_IO_ERROR,
                          G_IO_ERROR_MESSAGE_TOO_LARGE))
    return finish (self, error);

  *out_reading = (BrvReading){ .number = self->number + 1 };
  self->number += parsed != BRV_PARSED_JUNK;
  if (parsed == BRV_PARSED_RECORD)
    {
      decode (self, &declaration, out_reading);
      account_for_record (self, &declaration);
    }
  if (parsed != BRV_PARSED_RECORD || count_losses (self) > n_losses)
    out_reading->original = self->parser.original;
  if (self->number % 256 == 0)
    return brv_report_step (self->report, brv_input_get_fraction (self->input), self->number,
                            error);
  return TRUE;
}

BrvRecord *
brv_reader_steal_record (BrvReader *self)
{
  BrvRecord *record = self->stored;

  self->stored = brv_record_new ();
  return record;
}

const BrvFormat *
brv_reader_get_format (const BrvReader *self)
{
  return self->options.format;
}

const BrvInput *
brv_reader_get_input (const BrvReader *self)
{
  return self->input;
}

gint64
brv_reader_count_records (const BrvReader *self)
{
  return self->n_records;
}

static int
compare_tallies (gconstpointer a, gconstpointer b)
{
  gint64 difference = ((const BrvTally *) b)->count - ((const BrvTally *) a)->count;

  return (difference > 0) - (difference < 0);
}

static GArray *
dup_sorted (GArray *tallies)
{
  GArray *copy = g_array_copy (tallies);

  g_array_sort (copy, compare_tallies);
  return copy;
}

GArray *
brv_reader_dup_encodings (const BrvReader *self)
{
  GArray *tallies = dup_sorted (self->encodings);

  /* A record in pure ASCII is in the encoding of its file. */
  if (tallies->len > 0)
    g_array_index (tallies, BrvTally, 0).count += self->n_ascii;
  else if (self->n_ascii > 0)
    add_to_tally (tallies, BRV_ENCODING (ASCII)->name, BRV_ENCODING (ASCII)->title, self->n_ascii);
  return tallies;
}

GArray *
brv_reader_dup_flavours (const BrvReader *self)
{
  return dup_sorted (self->flavours);
}

gboolean
brv_reader_is_doubtful (const BrvReader *self)
{
  return self->doubt.encoding != NULL;
}

char *
brv_reader_explain (const BrvReader *self)
{
  g_autoptr (GArray) encodings = dup_sorted (self->encodings);
  const char *actual = encodings->len > 0 ? g_array_index (encodings, BrvTally, 0).name : NULL;
  const BrvEncoding *declared = self->first_declared;

  if (self->options.encoding != NULL)
    return g_strdup (_ ("The encoding was chosen, not detected"));
  if (actual == NULL)
    return g_strdup (_ ("The text is all ASCII, so any encoding reads it"));
  if (brv_reader_is_doubtful (self))
    return describe_doubt (&self->doubt);
  if (encodings->len > 1)
    return g_strdup (_ ("The records differ, so each is read as its own bytes show"));
  if (declared == NULL || g_str_equal (actual, BRV_ENCODING (UTF16)->name))
    return g_strdup_printf (_ ("The bytes make sense as %s, better than as anything else"), actual);
  if (declared->name == actual || g_str_has_prefix (actual, "iso2022"))
    return g_strdup_printf (_ ("The records declare %s, and their bytes agree"), actual);
  return g_strdup_printf (_ ("The records declare %s, but their bytes make sense only as %s"),
                          declared->name, actual);
}
