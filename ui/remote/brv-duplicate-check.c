#include "remote/brv-duplicate-check.h"

#include "catalog/find/brv-search.h"
#include "flavour/brv-access-points.h"
#include "remote/brv-isbn-list.h"

#define MAX_CANDIDATES 20

static GArray *
search (BrvCatalog *catalog, const char *query)
{
  BrvSearch candidates = { .query = query, .limit = MAX_CANDIDATES };
  GArray *ids = NULL;

  if (*query != 0)
    ids = brv_catalog_search (catalog, &candidates, NULL, NULL);
  return ids != NULL ? ids : brv_ids_new ();
}

static GStrv
dup_isbns (const BrvRecord *record)
{
  g_autoptr (GString) values = g_string_new (NULL);
  g_autofree char *text = NULL;

  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);
      const BrvLocator *part =
          brv_field_access_get (record->flavour, brv_record_get_kind (record), field.tag)
              ->parts[BRV_ACCESS_ISBN];

      if (part != NULL)
        brv_locator_append_values (part, field, " ", g_string_append_c (values, ' '));
    }
  text = g_utf8_make_valid (values->str, -1);
  return brv_isbn_list_parse (text, NULL);
}

static gboolean
has_isbn_of (BrvCatalog *catalog, const BrvRecord *record)
{
  g_auto (GStrv) isbns = dup_isbns (record);
  g_autoptr (GString) query = g_string_new (NULL);
  g_autoptr (GArray) ids = NULL;

  for (gsize i = 0; isbns[i] != NULL; i++)
    g_string_append_printf (query, "%sisbn:%s", i > 0 ? " OR " : "", isbns[i]);
  ids = search (catalog, query->str);
  return ids->len > 0;
}

static gboolean
is_listed_alike (const BrvRecord *a, const BrvRecord *b)
{
  for (BrvPart part = 0; part < BRV_N_PARTS; part++)
    {
      g_autofree char *first = brv_record_dup_part (a, part);
      g_autofree char *second = brv_record_dup_part (b, part);

      if (!g_str_equal (first, second))
        return FALSE;
    }
  return TRUE;
}

static gboolean
has_namesake_of (BrvCatalog *catalog, const BrvRecord *record)
{
  g_autofree char *title = brv_record_dup_part (record, BRV_PART_TITLE);
  g_autofree char *author = brv_record_dup_part (record, BRV_PART_AUTHOR);
  g_autofree char *both = g_strconcat (title, " ", author, NULL);
  g_autofree char *query = g_strdelimit (g_utf8_strdown (both, -1), "\"-:*", ' ');
  g_autoptr (GArray) ids = search (catalog, *title != 0 ? query : "");
  g_autoptr (BrvRecord) candidate = brv_record_new ();

  for (guint i = 0; i < ids->len; i++)
    if (brv_catalog_load (catalog, g_array_index (ids, gint64, i), candidate, NULL, NULL)
        && is_listed_alike (record, candidate))
      return TRUE;
  return FALSE;
}

gboolean
brv_catalog_has_duplicate_of (BrvCatalog *catalog, const BrvRecord *record)
{
  return has_isbn_of (catalog, record) || has_namesake_of (catalog, record);
}
