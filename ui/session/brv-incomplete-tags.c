#include "session/brv-incomplete-tags.h"

#include <glib/gi18n.h>

#include "catalog/brv-history.h"
#include "document/brv-line.h"

static guint
count_fields (const BrvRecord *record, const char *tag)
{
  guint count = 0;

  for (guint i = 0; i < record->n_fields; i++)
    if (memcmp (brv_record_get_tag (record, i), tag, BRV_TAG_LENGTH) == 0)
      count++;
  return count;
}

/* Any version will do, since undo or the history may bring back a field that was deleted. */
static gboolean
was_ever_stored (BrvCatalog *catalog, gint64 id, const char *tag, guint n_fields)
{
  g_autoptr (GPtrArray) versions = id != 0 ? brv_history_list (catalog, id, NULL) : NULL;
  g_autoptr (BrvRecord) stored = brv_record_new ();

  for (guint i = 0; versions != NULL && i < versions->len; i++)
    {
      const BrvVersion *version = g_ptr_array_index (versions, i);

      if (brv_history_load (catalog, id, version->id, stored, NULL)
          && count_fields (stored, tag) >= n_fields)
        return TRUE;
    }
  return FALSE;
}

gboolean
brv_check_tags_are_complete (BrvCatalog *catalog, gint64 id, const BrvRecord *record,
                             GError **error)
{
  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);

      if (strchr (field.tag, ' ') == NULL
          || was_ever_stored (catalog, id, field.tag, count_fields (record, field.tag)))
        continue;

      /* The editor shows a blank in a tag so. */
      g_strdelimit (field.tag, " ", '_');
      g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                   _ ("The tag “%s” is incomplete. Finish it, or delete the field."), field.tag);
      return FALSE;
    }
  return TRUE;
}
