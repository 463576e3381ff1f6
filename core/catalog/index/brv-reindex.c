#include "catalog/index/brv-reindex.h"

#include <unicode/uchar.h>

#include "catalog/batch/brv-export.h"
#include "catalog/brv-catalog-private.h"

#define LANGUAGE_SETTING "filing-language"
#define TERMS_SETTING "terms-version"
#define KEYS_SETTING "keys-version"

static char *
dup_terms_version (void)
{
  UVersionInfo unicode;

  u_getUnicodeVersion (unicode);
  return g_strdup_printf ("%d %d.%d", BRV_TERMS_VERSION, unicode[0], unicode[1]);
}

char *
brv_catalog_dup_filing_language (BrvCatalog *self)
{
  char *language = brv_catalog_dup_setting (self, LANGUAGE_SETTING);

  return language != NULL ? language : g_strdup (BRV_FILING_GENERAL);
}

static gboolean
is_setting (BrvCatalog *self, const char *name, const char *wanted)
{
  g_autofree char *value = brv_catalog_dup_setting (self, name);

  return g_strcmp0 (value, wanted) == 0;
}

static gboolean
has_current_terms (BrvCatalog *self)
{
  g_autofree char *version = dup_terms_version ();

  return is_setting (self, TERMS_SETTING, version);
}

/* Another program may have changed the language since it was last looked at. */
static const char *
follow_language (BrvCatalog *self)
{
  g_autofree char *language = brv_catalog_dup_filing_language (self);

  return brv_index_set_language (self->index, language);
}

gboolean
brv_catalog_has_current_index (BrvCatalog *self)
{
  return is_setting (self, KEYS_SETTING, follow_language (self)) && has_current_terms (self);
}

gboolean
brv_catalog_has_stale_index (BrvCatalog *self)
{
  return !sqlite3_db_readonly (brv_db_get_handle (self->db), "main")
         && !brv_catalog_has_current_index (self);
}

static gboolean
index_cb (gint64 id, const BrvRecord *record, gpointer index, GError **error)
{
  brv_index_add (index, id, brv_index_get_entry (index, record));
  return TRUE;
}

static gboolean
refile_cb (gint64 id, const BrvRecord *record, gpointer index, GError **error)
{
  brv_index_refile (index, id, record);
  return TRUE;
}

static void
remake (BrvCatalog *self, gboolean with_terms, BrvReport *report)
{
  g_autoptr (GArray) ids = brv_catalog_collect_ids (
      self,
      brv_db_query (self->db, "SELECT id FROM records WHERE deleted_at IS NULL ORDER BY id", ""));
  g_autofree char *terms_version = dup_terms_version ();
  GError *error = NULL;

  brv_catalog_put_setting (self, KEYS_SETTING, follow_language (self));
  brv_catalog_put_setting (self, TERMS_SETTING, terms_version);
  brv_index_drop_orders (self->index);
  if (with_terms)
    brv_db_run_resource (self->db, "sql/index.sql");
  if (!brv_catalog_for_each (self, ids, with_terms ? index_cb : refile_cb, self->index, report,
                             &error))
    brv_db_fail (self->db, error);
  brv_index_make_orders (self->index);
}

void
brv_catalog_freshen_index (BrvCatalog *self, BrvReport *report)
{
  if (!brv_catalog_has_current_index (self))
    remake (self, !has_current_terms (self), report);
}

void
brv_catalog_begin (BrvCatalog *self)
{
  brv_db_begin (self->db);
  brv_catalog_freshen_index (self, NULL);
}

gboolean
brv_catalog_update_index (BrvCatalog *self, BrvReport *report, GError **error)
{
  if (!brv_catalog_has_stale_index (self))
    return TRUE;
  brv_db_begin (self->db);
  brv_catalog_freshen_index (self, report);
  return brv_db_commit (self->db, error);
}

gboolean
brv_catalog_rebuild_index (BrvCatalog *self, BrvReport *report, GError **error)
{
  brv_db_begin (self->db);
  remake (self, TRUE, report);
  return brv_db_commit (self->db, error);
}

gboolean
brv_catalog_set_filing_language (BrvCatalog *self, const char *language, BrvReport *report,
                                 GError **error)
{
  if (!brv_filing_check_language (language, error))
    return FALSE;
  brv_db_begin (self->db);
  brv_catalog_put_setting (self, LANGUAGE_SETTING, language);
  brv_catalog_freshen_index (self, report);
  return brv_db_commit (self->db, error);
}
