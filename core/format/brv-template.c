#include "format/brv-template.h"

#include <glib/gi18n.h>

#include "base/brv-resources.h"
#include "format/brv-reader.h"

const BrvTemplate brv_templates[] = {
  { "book", N_ ("Book") },
  { "serial", N_ ("Serial") },
  { "score", N_ ("Score") },
  { "sound-recording", N_ ("Sound recording") },
  { "map", N_ ("Map") },
  { "electronic-resource", N_ ("Electronic resource") },
  { "personal-name", N_ ("Personal name") },
  { NULL },
};

BrvRecord *
brv_template_new_record (const char *name, const BrvFlavour *flavour)
{
  g_autofree char *uri =
      g_strdup_printf ("resource://" BRV_RESOURCE_ROOT "templates/%s-%s.mrk", flavour->name, name);
  BrvReadOptions options = { .format = &brv_format_mrk,
                             .encoding = flavour->customary_encoding,
                             .flavour = flavour };
  g_autoptr (BrvReader) reader = brv_reader_open (uri, &options, NULL, NULL);
  BrvReading reading;

  return reader != NULL && brv_reader_next (reader, &reading, NULL)
             ? brv_record_copy (reading.record)
             : NULL;
}
