#include "catalog/index/brv-index-version.h"

#include <unicode/uchar.h>

#include "catalog/db/brv-record-table.h"
#include "catalog/db/brv-setting-table.h"
#include "search/brv-filing.h"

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
brv_index_dup_language (BrvDb *db)
{
  char *language = brv_setting_table_dup (db, LANGUAGE_SETTING);

  return language != NULL ? language : g_strdup (BRV_FILING_GENERAL);
}

void
brv_index_put_language (BrvDb *db, const char *language)
{
  brv_setting_table_put (db, LANGUAGE_SETTING, language);
}

static gboolean
is_setting (BrvDb *db, const char *name, const char *wanted)
{
  g_autofree char *value = brv_setting_table_dup (db, name);

  return g_strcmp0 (value, wanted) == 0;
}

static gboolean
has_current_terms (BrvDb *db)
{
  g_autofree char *version = dup_terms_version ();

  return is_setting (db, TERMS_SETTING, version);
}

/* Another program may have changed the language since it was last looked at. Returns the version of
 * the filing keys. */
static const char *
follow_language (BrvIndex *index, BrvDb *db)
{
  g_autofree char *language = brv_index_dup_language (db);

  return brv_index_set_language (index, language);
}

gboolean
brv_index_is_current (BrvIndex *index, BrvDb *db)
{
  const char *keys_version = follow_language (index, db);

  return is_setting (db, KEYS_SETTING, keys_version) && has_current_terms (db);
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
remake (BrvIndex *index, BrvDb *db, gboolean with_terms, BrvReport *report)
{
  BrvRows *rows =
      brv_db_query (db, "SELECT id FROM records WHERE deleted_at IS NULL ORDER BY id", "");
  g_autoptr (GArray) ids = brv_db_collect_ids (db, rows);
  g_autofree char *terms_version = dup_terms_version ();
  GError *error = NULL;

  brv_setting_table_put (db, KEYS_SETTING, follow_language (index, db));
  brv_setting_table_put (db, TERMS_SETTING, terms_version);
  brv_index_drop_orders (index);
  if (with_terms)
    brv_db_run_resource (db, "sql/index.sql");
  if (!brv_record_table_for_each (db, ids, with_terms ? index_cb : refile_cb, index, report,
                                  &error))
    brv_db_fail (db, error);
  brv_index_make_orders (index);
}

void
brv_index_update (BrvIndex *index, BrvDb *db, BrvReport *report)
{
  if (!brv_index_is_current (index, db))
    remake (index, db, !has_current_terms (db), report);
}

void
brv_index_rebuild (BrvIndex *index, BrvDb *db, BrvReport *report)
{
  remake (index, db, TRUE, report);
}
