#include "format/brv-template.h"

#include "base/brv-resources.h"
#include "format/brv-reader.h"

BrvRecord *
brv_template_new_record (const char *name, const BrvFlavour *flavour)
{
  g_autofree char *uri = g_strdup_printf (
      "resource://" BRV_RESOURCE_ROOT "flavours/%s/templates/%s.mrk", flavour->folder, name);
  BrvReadOptions options = { .format = &brv_format_mrk,
                             .encoding = flavour->customary_encoding,
                             .flavour = flavour };
  g_autoptr (BrvReader) reader = brv_reader_open (uri, &options, NULL, NULL);
  BrvReading reading;

  return reader != NULL && brv_reader_next (reader, &reading, NULL)
             ? brv_record_copy (reading.record)
             : NULL;
}
