#include "format/brv-format.h"

#include <glib/gi18n.h>

const BrvFormat *const brv_formats[] = {
  &brv_format_iso2709,     &brv_format_marcxml,
  &brv_format_marcxchange, &brv_format_marcxchange2,
  &brv_format_json,        &brv_format_jsonl,
  &brv_format_mrk,         &brv_format_aleph,
  &brv_format_mab2,        &brv_format_mab2_disk,
  &brv_format_mabxml,      &brv_format_line,
  &brv_format_csv,         NULL,
};

const BrvFormat *
brv_format_find (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (const BrvFormat *const *format = brv_formats; *format != NULL; format++)
    {
      if (g_ascii_strcasecmp (name, (*format)->name) == 0)
        return *format;
      g_string_append_printf (names, names->len > 0 ? ", %s" : "%s", (*format)->name);
    }
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("“%s” is not a format; use one of %s"), name,
               names->str);
  return NULL;
}

const BrvFormat *
brv_format_for_path (const char *path, const BrvFlavour *flavour)
{
  const char *dot = path != NULL ? strrchr (path, '.') : NULL;
  g_autofree char *ending = dot != NULL ? g_ascii_strdown (dot + 1, -1) : NULL;
  const BrvFormat *unsuited = NULL;

  for (const BrvFormat *const *format = brv_formats; *format != NULL && ending != NULL; format++)
    {
      g_auto (GStrv) endings = g_strsplit ((*format)->endings, " ", -1);

      if (!g_strv_contains ((const char *const *) endings, ending))
        continue;
      if (brv_format_carries (*format, flavour))
        return *format;
      if (unsuited == NULL)
        unsuited = *format;
    }
  return unsuited;
}

const BrvFormat *
brv_format_recognize (BrvSpan start)
{
  for (const BrvFormat *const *format = brv_formats; *format != NULL; format++)
    if ((*format)->recognize != NULL && (*format)->recognize (start))
      return *format;
  return NULL;
}

const BrvFormat *
brv_format_for_flavour (const BrvFlavour *flavour)
{
  return flavour->is_mab2 ? &brv_format_mab2 : &brv_format_iso2709;
}

gboolean
brv_format_carries (const BrvFormat *self, const BrvFlavour *flavour)
{
  return (self->flags & (flavour->is_mab2 ? BRV_FORMAT_MAB2 : BRV_FORMAT_MARC)) != 0;
}

gboolean
brv_format_check_encoding (const BrvFormat *self, const BrvEncoding *encoding, GError **error)
{
  if ((self->flags & BRV_FORMAT_BINARY) && encoding->kind == BRV_ENCODING_UTF16)
    g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                 _ ("The format %s cannot be in UTF-16; use UTF-8, or a text format"), self->name);
  else if ((self->flags & BRV_FORMAT_UNICODE_ONLY) && !brv_encoding_is_unicode (encoding))
    g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                 _ ("The format %s is always in Unicode, and cannot be in %s"), self->name,
                 encoding->name);
  else
    return TRUE;
  return FALSE;
}
