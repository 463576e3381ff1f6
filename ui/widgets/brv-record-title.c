#include "widgets/brv-record-title.h"

#include <glib/gi18n.h>

#include "record/brv-locator.h"

char *
brv_record_dup_list_title (const BrvRecord *record)
{
  g_autofree char *title = brv_record_dup_part (record, BRV_PART_TITLE);

  return title[0] != 0 ? g_steal_pointer (&title) : g_strdup (_ ("(No title)"));
}
