#include "charset/brv-decoder.h"
#include "cli/brv-cli.h"

#define PIECE_SIZE ((gsize) 64 * 1024)

/* Text is converted some lines at a time: no mark waits across a line end. UTF-16 has no bytes
 * to cut at, so it goes whole. */
static BrvSpan
take_piece (BrvInput *input, const BrvEncoding *encoding)
{
  gsize size = encoding->kind == BRV_ENCODING_UTF16 ? G_MAXSIZE
                                                    : brv_input_find (input, PIECE_SIZE, "\n") + 1;
  BrvSpan piece = brv_span_slice (brv_input_peek (input, size), 0, size);

  brv_input_skip (input, piece.size);
  return piece;
}

static gboolean
convert (BrvCli *cli, BrvInput *input, BrvOutput *output, GError **error)
{
  g_autoptr (BrvDecoder) decoder = brv_decoder_new (&cli->report);
  g_autoptr (BrvEncoder) encoder = brv_encoder_new (&cli->write.text, &cli->report);
  g_autoptr (GString) stored = g_string_new (NULL);
  g_autoptr (GString) encoded = g_string_new (NULL);
  const BrvEncoding *from = cli->read.encoding != NULL ? cli->read.encoding : BRV_ENCODING (UTF8);

  brv_decoder_set_encoding (decoder, from);
  decoder->repairs_double_encoding = cli->read.repairs_double_encoding;
  if (cli->write.text.encoding->kind == BRV_ENCODING_UTF16)
    brv_output_use_utf16 (output);
  /* A byte-order mark is no part of the text, and no narrower encoding has one. */
  if (from == BRV_ENCODING (UTF8) && !brv_encoding_is_unicode (cli->write.text.encoding)
      && cli->write.text.encoding != BRV_ENCODING (STORED)
      && brv_span_has_prefix (brv_input_peek (input, 3), "\uFEFF"))
    brv_input_skip (input, 3);

  for (BrvSpan piece = take_piece (input, from); piece.size > 0; piece = take_piece (input, from))
    {
      if (brv_span_contains (piece, "\u034F\u0308"))
        decoder->umlaut = BRV_UMLAUT_ALWAYS;
      brv_decoder_decode (decoder, piece, g_string_truncate (stored, 0));
      brv_encoder_encode (encoder, brv_span_of_string (stored), g_string_truncate (encoded, 0));
      if (encoder->n_failed == 0 && !brv_output_write (output, brv_span_of_string (encoded), error))
        return FALSE;
    }
  if (brv_input_get_error (input) == NULL)
    return brv_encoder_check (encoder, error);
  g_propagate_error (error, g_error_copy (brv_input_get_error (input)));
  return FALSE;
}

static gboolean
run (BrvCli *cli, GError **error)
{
  const char *path = brv_cli_get_files (cli, 0)[0];
  g_autoptr (BrvInput) input = brv_input_open (path, cli->report.cancellable, error);
  g_autoptr (BrvOutput) output = NULL;

  if (input == NULL || !brv_output_check_distinct (cli->output_path, path, error))
    return FALSE;
  cli->report.place.file = g_intern_string (brv_input_get_name (input));
  output = brv_output_open (cli->output_path, error);
  return output != NULL && convert (cli, input, output, error) && brv_output_commit (output, error);
}

const BrvCommand brv_command_text = {
  .name = "text",
  .operands = N_ ("[FILE]"),
  .summary = N_ ("Convert plain text from one encoding to another"),
  .max_operands = 1,
  .options = BRV_CLI_FROM | BRV_CLI_TO | BRV_CLI_OUTPUT,
  .run = run,
};
