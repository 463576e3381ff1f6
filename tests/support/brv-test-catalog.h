/* What the tests of the catalogue share. */

#pragma once

#include "brv-test.h"
#include "catalog/brv-check.h"
#include "catalog/find/brv-search.h"

static inline BrvCatalog *
open_catalog (const char *name)
{
  g_autofree char *path = brv_test_dup_temporary_path (name);
  g_autoptr (GError) error = NULL;
  BrvCatalog *catalog = brv_catalog_open (path, BRV_OPEN_CREATE, &error);

  g_assert_no_error (error);
  return catalog;
}

/* Saves a record, which it frees, over record @id or, for 0, as a new one. */
static inline gint64
save_record (BrvCatalog *catalog, gint64 id, BrvRecord *record)
{
  g_autoptr (BrvRecord) old = brv_record_new ();
  g_autoptr (GError) error = NULL;
  gint64 revision = 0;

  brv_catalog_load (catalog, id, old, &revision, NULL);
  brv_catalog_save (catalog, &id, &revision, record, &error);
  g_assert_no_error (error);
  brv_record_free (record);
  return id;
}

/* A UNIMARC record with just a title, given in ISO 5426. */
static inline BrvRecord *
make_titled (const char *title)
{
  BrvRecord *record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), "=200  1\\$ax\n");

  record->origin = BRV_VARIANT_NONE;
  brv_record_replace_part (record, 0, brv_span_from (brv_record_get_contents (record, 0), 4),
                           brv_span_of_text (title));
  return record;
}

/* Frees @ids, and returns them as "1 2 3". */
static inline const char *
join_ids (GArray *ids)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_assert_nonnull (ids);
  for (guint i = 0; i < ids->len; i++)
    g_string_append_printf (text, i > 0 ? " %d" : "%d", (int) g_array_index (ids, gint64, i));
  g_array_unref (ids);
  return g_intern_string (text->str);
}

static inline const char *
find (BrvCatalog *catalog, BrvSearch search)
{
  g_autoptr (GError) error = NULL;
  GArray *ids = brv_catalog_search (catalog, &search, NULL, &error);

  g_assert_no_error (error);
  return join_ids (ids);
}

static inline void
set_deleted (BrvCatalog *catalog, gint64 id, gboolean is_deleted)
{
  g_autoptr (GArray) ids = g_array_append_vals (brv_ids_new (), &id, 1);

  g_assert_true (brv_catalog_set_deleted (catalog, ids, is_deleted, NULL));
}

#define assert_found(catalog, query, expected) \
  g_assert_cmpstr (find (catalog, (BrvSearch){ query }), ==, expected)
#define assert_sound(catalog) g_assert_cmpint (brv_catalog_check (catalog, NULL, NULL), ==, 0)
